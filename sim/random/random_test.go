package random_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cordon-sim/cordon/sim/random"
)

const draws = 100_000

func sample(draw func(i int) float64) []float64 {
	values := make([]float64, draws)
	for i := range values {
		values[i] = draw(i)
	}
	return values
}

func TestRelatedKeysAreUncorrelated(t *testing.T) {
	key := random.Seed(1)
	base := sample(func(i int) float64 { return key.At(i).Unit() })
	for name, draw := range map[string]func(int) float64{
		"next index":    func(i int) float64 { return key.At(i + 1).Unit() },
		"child":         func(i int) float64 { return key.At(i).At(0).Unit() },
		"other seed":    func(i int) float64 { return random.Seed(2).At(i).Unit() },
		"other purpose": func(i int) float64 { return key.For("a").At(i).Unit() },
	} {
		if r := stat.Correlation(base, sample(draw), nil); math.Abs(r) > 4/math.Sqrt(draws) {
			t.Errorf("%s: correlation %v", name, r)
		}
	}
}

func TestDrawsHaveTheirMeanAndVariance(t *testing.T) {
	from := func(d *random.Distribution) func(random.Key) int { return d.Draw }
	for name, test := range map[string]struct {
		draw           func(random.Key) int
		mean, variance float64
	}{
		"around":            {from(random.Around(2.25)), 2.25, 0.1875},
		"uniform":           {from(random.Uniform(3, 8)), 5.5, 35.0 / 12},
		"poisson":           {from(random.Poisson(900)), 900, 900},
		"negative binomial": {from(random.NegativeBinomial(4, 0.5)), 4, 36},
		"gamma, rounded":    {from(random.Gamma(9, 3)), 9, 9 + 1.0/12},
		"arrivals":          {func(k random.Key) int { return k.Arrivals(2.5) }, 2.5, 2.5},
	} {
		mean, variance := stat.MeanVariance(sample(func(i int) float64 { return float64(test.draw(random.Seed(1).At(i))) }), nil)
		if math.Abs(mean-test.mean) > 4*math.Sqrt(test.variance/draws) || math.Abs(variance/test.variance-1) > 0.05 {
			t.Errorf("%s: mean %v and variance %v, want %v and %v", name, mean, variance, test.mean, test.variance)
		}
	}
}

func TestThinningAConstantGivesTheBinomial(t *testing.T) {
	thinned := random.Around(12).Thin(0.3)
	for n := range 13 {
		if want := (distuv.Binomial{N: 12, P: 0.3}).Prob(float64(n)); math.Abs(thinned.Probability(n)-want) > 1e-12 {
			t.Errorf("P(%d) = %v, want %v", n, thinned.Probability(n), want)
		}
	}
}
