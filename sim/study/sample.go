package study

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/portable"
)

// Sample is the values of one total over runs. A statistic that the sample is
// too small for is NaN.
type Sample []float64

// Present returns the sample without its missing (NaN) values.
func (s Sample) Present() Sample { return slices.DeleteFunc(slices.Clone(s), math.IsNaN) }

// Mean returns the mean.
func (s Sample) Mean() float64 {
	if s.constant() {
		return s[0]
	}
	return portable.Mean(s)
}

// constant samples are set apart, or rounding would give them a spread and a
// drift that a test could find significant.
func (s Sample) constant() bool { return len(s) > 0 && slices.Min(s) == slices.Max(s) }

// SD returns the sample standard deviation.
func (s Sample) SD() float64 {
	if len(s) < 2 {
		return math.NaN()
	}
	if s.constant() {
		return 0
	}
	mean, gaps := portable.Mean(s), make([]float64, len(s))
	for i := range s {
		gaps[i] = s[i] - mean
	}
	// The gaps add up to what rounding did to the mean.
	n, drift := float64(len(s)), portable.Sum(gaps)
	return math.Sqrt((portable.Dot(gaps, gaps) - drift*drift/n) / (n - 1))
}

// Quantile interpolates as R and NumPy do by default, which gonum does not offer.
func (s Sample) Quantile(q float64) float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	sorted := slices.Sorted(slices.Values(s))
	whole, fraction := math.Modf(float64(q * float64(len(s)-1)))
	low := sorted[int(whole)]
	if fraction == 0 {
		return low
	}
	return low + float64(fraction*(sorted[int(whole)+1]-low))
}
