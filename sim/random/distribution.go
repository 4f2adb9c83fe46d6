package random

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cordon-sim/cordon/sim/portable"
)

const (
	// Largest bounds the values of a Distribution; a longer tail is cut off.
	Largest = 10_000
	// negligible is the probability of a tail that is not worth keeping.
	negligible = 1e-10
	guideBits  = 8
)

// Distribution is a distribution of whole numbers from 0 to Largest: days,
// contacts, group sizes, or the index of a choice.
type Distribution struct {
	probability []float64
	// below[n] is P(X <= n) in units of 2^-32.
	below []uint64
	// guide says where to start searching below, given a draw's top bits.
	guide [1 << guideBits]uint16
	// only is the one possible value, or negative.
	only int
}

// Weighted returns n with probability proportional to weights[n]. At least one
// weight must be positive.
func Weighted(weights []float64) *Distribution {
	for weights[len(weights)-1] == 0 {
		weights = weights[:len(weights)-1]
	}
	d := &Distribution{probability: slices.Clone(weights), below: make([]uint64, len(weights))}
	floats.Scale(1/portable.Sum(weights), d.probability)
	sum := 0.0
	for n, p := range d.probability {
		sum += p
		d.below[n] = uint64(math.Round(sum * (1 << 32)))
	}
	d.below[len(weights)-1] = 1 << 32
	if d.only = d.Min(); d.only < d.Max() {
		d.only = -1
	}
	n := 0
	for i := range d.guide {
		for uint64(i)<<(32-guideBits) >= d.below[n] {
			n++
		}
		d.guide[i] = uint16(n)
	}
	return d
}

// Around returns the whole numbers next to mean, in the proportion that gives
// that mean. For a whole mean, it is a constant.
func Around(mean float64) *Distribution {
	whole, fraction := math.Modf(mean)
	return Weighted(append(make([]float64, int(whole)), 1-fraction, fraction))
}

// Uniform makes each number from low to high, both included, equally likely.
func Uniform(low, high int) *Distribution {
	return Weighted(append(make([]float64, low), slices.Repeat([]float64{1}, high-low+1)...))
}

// Poisson returns the Poisson distribution.
func Poisson(mean float64) *Distribution {
	if mean == 0 {
		return Around(0)
	}
	return tabulate(func(n float64) float64 {
		return portable.Exp(float64(n*portable.Log(mean)) - mean - portable.LogGamma(n+1))
	})
}

// NegativeBinomial has the variance mean + mean²/dispersion.
func NegativeBinomial(mean, dispersion float64) *Distribution {
	if mean == 0 {
		return Around(0)
	}
	return tabulate(func(n float64) float64 {
		return portable.Exp(portable.LogGamma(n+dispersion) - portable.LogGamma(dispersion) - portable.LogGamma(n+1) -
			float64(dispersion*portable.Log1p(mean/dispersion)) - float64(n*portable.Log1p(dispersion/mean)))
	})
}

// Gamma rounds a gamma distribution to the nearest whole number, but at least 1.
func Gamma(mean, sd float64) *Distribution {
	shape, rate := mean*mean/(sd*sd), mean/(sd*sd)
	below := func(x float64) float64 { return portable.GammaCDF(shape, rate*x) }
	return tabulate(func(n float64) float64 {
		switch n {
		case 0:
			return 0
		case 1:
			return below(1.5)
		}
		return max(0, below(n+0.5)-below(n-0.5))
	})
}

func tabulate(probability func(n float64) float64) *Distribution {
	var weights []float64
	for left := 1.0; left > negligible && len(weights) <= Largest; {
		p := probability(float64(len(weights)))
		weights = append(weights, p)
		left -= p
	}
	return Weighted(weights)
}

// Draw returns the value that key names. A larger key never gives less.
func (d *Distribution) Draw(key Key) int {
	n := int(d.guide[key>>(64-guideBits)])
	for uint64(key>>32) >= d.below[n] {
		n++
	}
	return n
}

// DrawAt is Draw(key.At(purpose)), but spares a constant the hash.
func (d *Distribution) DrawAt(key Key, purpose int) int {
	if d.only >= 0 {
		return d.only
	}
	return d.Draw(key.At(purpose))
}

// Thin returns the distribution of successes, when each of a drawn number of
// trials succeeds with probability p.
func (d *Distribution) Thin(p float64) *Distribution {
	// Horner's rule on the generating function, at 1-p+pz.
	thinned := make([]float64, len(d.probability))
	for n, chance := range slices.Backward(d.probability) {
		for k := d.Max() - n; k > 0; k-- {
			thinned[k] = float64(thinned[k]*(1-p)) + float64(thinned[k-1]*p)
		}
		thinned[0] = float64(thinned[0]*(1-p)) + chance
	}
	return Weighted(thinned)
}

// Times returns the distribution of a multiple. That of nil is nil.
func (d *Distribution) Times(factor int) *Distribution {
	if d == nil {
		return nil
	}
	weights := make([]float64, d.Max()*factor+1)
	for n, p := range d.probability {
		weights[n*factor] = p
	}
	return Weighted(weights)
}

// Mean returns the expected value.
func (d *Distribution) Mean() float64 {
	mean := 0.0
	for n, p := range d.probability {
		mean += float64(float64(n) * p)
	}
	return mean
}

// Min returns the least possible value.
func (d *Distribution) Min() int {
	return slices.IndexFunc(d.probability, func(p float64) bool { return p > 0 })
}

// Max returns the greatest possible value.
func (d *Distribution) Max() int { return len(d.probability) - 1 }

// Probability returns P(X = n), for n up to Max.
func (d *Distribution) Probability(n int) float64 { return d.probability[n] }

// GoString lets %#v tell distributions apart by value rather than address.
func (d *Distribution) GoString() string { return fmt.Sprint(d.probability) }

// Arrivals draws a Poisson number with any mean, without building a table.
func (k Key) Arrivals(mean float64) int {
	n := 0
	for mean += portable.Log1p(-k.At(0).Unit()); mean > 0; mean += portable.Log1p(-k.At(n).Unit()) {
		n++
	}
	return n
}
