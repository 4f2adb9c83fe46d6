package builtins

import (
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"gonum.org/v1/gonum/floats"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// largestMean leaves room for a tail below random.Largest.
const largestMean = 1000

var distributionBuiltins = []*call.Builtin{poissonBuiltin, negativeBinomialBuiltin, gammaBuiltin, uniformBuiltin}

var poissonBuiltin = &call.Builtin{
	Name:    "poisson",
	Doc:     "The Poisson distribution.",
	Params:  []call.Param{{Name: "mean", Doc: "its mean"}},
	Example: `mixing("leisure", contacts = poisson(4), probability = 0.03)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "distribution", random.Poisson(call.Get(a, "mean", call.Between(0, largestMean))))
	},
}

var negativeBinomialBuiltin = &call.Builtin{
	Name: "negative_binomial",
	Doc:  "The negative binomial distribution, for contact numbers with superspreading days.",
	Params: []call.Param{
		{Name: "mean", Doc: "its mean"},
		{Name: "dispersion", Doc: "k in variance = mean + mean²/k; smaller is more uneven"},
	},
	Example: `mixing("leisure", contacts = negative_binomial(4, dispersion = 0.3), probability = 0.03)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		mean, dispersion := call.Get(a, "mean", call.Between(0, largestMean)), call.Get(a, "dispersion", call.Between(0.001, 1e4))
		if a.Err() != nil {
			return nil, a.Err()
		}
		return wrapIfWhole(a, random.NegativeBinomial(mean, dispersion), mean)
	},
}

var gammaBuiltin = &call.Builtin{
	Name: "gamma",
	Doc:  "The gamma distribution, rounded to whole days and at least 1, for durations.",
	Params: []call.Param{
		{Name: "mean", Unit: "days", Doc: "its mean before rounding"},
		{Name: "sd", Unit: "days", Doc: "its standard deviation before rounding"},
	},
	Example: `seir(latent = gamma(3, sd = 1), infectious = gamma(5, sd = 2))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		mean, sd := call.Get(a, "mean", call.Between(1, largestMean)), call.Get(a, "sd", call.Between(0.1, largestMean))
		if a.Err() != nil {
			return nil, a.Err()
		}
		return wrapIfWhole(a, random.Gamma(mean, sd), mean)
	},
}

// wrapIfWhole refuses a distribution that lost a part of its mean with its tail.
func wrapIfWhole(a *call.Args, d *random.Distribution, mean float64) (starlark.Value, error) {
	if d.Max() == random.Largest && d.Mean() < 0.999*mean {
		return nil, fmt.Errorf("too much of the distribution lies above %d; make it narrower", random.Largest)
	}
	return wrap(a, "distribution", d)
}

var uniformBuiltin = &call.Builtin{
	Name:    "uniform",
	Doc:     "Whole numbers from low to high, both included, each equally likely.",
	Params:  []call.Param{{Name: "low", Doc: "the least value"}, {Name: "high", Doc: "the greatest value"}},
	Example: `seir(infectious = uniform(3, 7))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		low := call.Get(a, "low", call.Whole(0, random.Largest))
		high := call.Get(a, "high", call.Whole(low, random.Largest))
		if a.Err() != nil {
			return nil, a.Err()
		}
		return wrap(a, "distribution", random.Uniform(low, high))
	},
}

// toDistribution accepts a distribution, a dict from value to share, or a
// number, which ofMean turns into one. No value may be below least.
func toDistribution(least int, ofMean func(float64) *random.Distribution) call.Converter[*random.Distribution] {
	return func(value starlark.Value) (*random.Distribution, error) {
		switch value := value.(type) {
		case *opaque[*random.Distribution]:
			if value.part.Min() < least {
				return nil, fmt.Errorf("can draw %d, but must be at least %d; try gamma or uniform", value.part.Min(), least)
			}
			return value.part, nil
		case *starlark.Dict:
			values, shares, err := toShares(value, call.Whole(least, random.Largest))
			if err != nil {
				return nil, err
			}
			weights := make([]float64, random.Largest+1)
			for i, n := range values {
				weights[n] = shares[i]
			}
			return random.Weighted(weights), nil
		case starlark.Int, starlark.Float:
			mean, err := call.Between(float64(least), largestMean)(value)
			if err != nil {
				return nil, err
			}
			return ofMean(mean), nil
		}
		return nil, call.Want("a number, a dict of shares like {1: 0.4, 2: 0.6}, or a distribution", value)
	}
}

// Durations and sizes: a plain number means exactly that many.
var (
	zeroOrMore = toDistribution(0, random.Around)
	oneOrMore  = toDistribution(1, random.Around)
)

// toShares reads a dict whose values add up to 1, or to 100.
func toShares[K any](value starlark.Value, key call.Converter[K]) (keys []K, shares []float64, err error) {
	entries, err := call.Dict(key, call.NonNegative)(value)
	if err != nil {
		return nil, nil, err
	}
	if len(entries) > random.Largest {
		return nil, nil, fmt.Errorf("has more than %d entries", random.Largest)
	}
	for _, entry := range entries {
		keys, shares = append(keys, entry.Key), append(shares, entry.Value)
	}
	return keys, shares, addUp(shares)
}

// addUp allows for the rounding of published shares, and removes it.
func addUp(shares []float64) error {
	const rounding = 0.005
	sum, whole := portable.Sum(shares), 1.0
	if sum > 10 {
		whole = 100
	}
	switch {
	case sum == 0:
		return errors.New("the shares must add up to 1, but there are none")
	case math.Abs(sum/whole-1) > rounding:
		return fmt.Errorf("the shares add up to %.6g, not %g; correct one by %+.6g, or divide each by %.6g", sum, whole, whole-sum, sum/whole)
	}
	floats.Scale(1/sum, shares)
	return nil
}
