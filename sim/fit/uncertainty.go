package fit

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/study"
)

// ownEffect is the part of a parameter's slope that the others cannot mimic.
// It is zero if that is only rounding.
func ownEffect(slopes []slope, parameter int) slope {
	const rounding = 1e-14
	// Gram-Schmidt, with the parameter last.
	var basis []slope
	var own slope
	for _, column := range slices.Concat(slopes[:parameter], slopes[parameter+1:], slopes[parameter:parameter+1]) {
		own = slope{gaps: slices.Clone(column.gaps)}
		for _, run := range column.runs {
			own.runs = append(own.runs, slices.Clone(run))
		}
		for _, other := range basis {
			overlap := portable.Dot(own.gaps, other.gaps) / portable.Dot(other.gaps, other.gaps)
			portable.AddScaled(own.gaps, -overlap, other.gaps)
			for k := range own.runs {
				portable.AddScaled(own.runs[k], -overlap, other.runs[k])
			}
		}
		if portable.Dot(own.gaps, own.gaps) > rounding*portable.Dot(column.gaps, column.gaps) {
			basis = append(basis, own)
		} else {
			clear(own.gaps)
		}
	}
	return own
}

// exceedsNoise reports whether a slope is more than twice its own standard error.
func (s slope) exceedsNoise() bool {
	var noise float64
	if runs := len(s.runs); runs > 1 {
		sample := make(study.Sample, runs)
		for i := range s.gaps {
			for k := range sample {
				sample[k] = s.runs[k][i]
			}
			noise += portable.Pow(sample.SD(), 2) / float64(runs)
		}
	}
	return portable.Dot(s.gaps, s.gaps) > 4*noise
}

// sandwich is the sandwich formula's standard error, without the covariance
// matrix of the moments: each run stands in for the observations, and moves the
// estimate. A run is taken whole, so autocorrelation is allowed for.
func sandwich(centre *evaluation, own slope) float64 {
	shifts := make(study.Sample, len(centre.runs))
	for k, gaps := range centre.runs {
		shifts[k] = portable.Dot(own.gaps, gaps) / portable.Dot(own.gaps, own.gaps)
	}
	// The observations vary like one run, and the mean of the runs adds its own noise.
	return shifts.SD() * math.Sqrt(1+1/float64(len(shifts)))
}

// standardError is in units of the cube, and NaN where it is unknown.
func standardError(centre *evaluation, slopes []slope, parameter int) (unitError float64, identified bool) {
	if own := ownEffect(slopes, parameter); own.exceedsNoise() {
		return sandwich(centre, own), true
	}
	return math.NaN(), false
}

func marginOf(standardError float64, runs int, level float64) float64 {
	if runs < 2 {
		return math.NaN()
	}
	return portable.StudentCritical(1-level, float64(runs-1)) * standardError
}
