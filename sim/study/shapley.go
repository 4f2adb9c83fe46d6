package study

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/stat/combin"
)

// Contribution is what one factor adds to a total. What is undefined is NaN.
type Contribution struct {
	// Mean is over runs, and lies between Low and High.
	Mean, Low, High float64
	// Share is the percentage of the whole, and lies between ShareLow and ShareHigh.
	Share, ShareLow, ShareHigh float64
}

// Shapley divides the whole, which is the total with all factors on less that
// with all off, among the factors. totals has the runs of each combination;
// bit f of its index says that factor f is on.
func Shapley(totals []Sample, level float64) []Contribution {
	allOff, allOn := totals[0], totals[len(totals)-1]
	wholes := make(Sample, len(allOn))
	for k := range wholes {
		wholes[k] = allOn[k] - allOff[k]
	}
	whole, df := wholes.Mean(), float64(len(wholes)-1)
	contributions := make([]Contribution, bits.Len(uint(len(totals)))-1)
	for factor := range contributions {
		parts := shapleyValues(totals, factor, len(contributions))
		part, none := tTest(parts.Mean(), parts.standardError(), df, level), math.NaN()
		contributions[factor] = Contribution{part.Difference, part.Low, part.High, none, none, none}
		if whole == 0 {
			continue
		}
		ratio := 0.0 // never the negative zero
		if part.Difference != 0 {
			ratio = part.Difference / whole
		}
		// The delta method, since the ratio of a single run may be undefined.
		for k := range parts {
			parts[k] = (parts[k] - float64(ratio*wholes[k])) / whole
		}
		share, c := tTest(100*ratio, 100*parts.standardError(), df, level), &contributions[factor]
		c.Share, c.ShareLow, c.ShareHigh = share.Difference, share.Low, share.High
	}
	return contributions
}

// shapleyValues has, for each run, what switching a factor on adds on average
// over all orders of the factors.
func shapleyValues(totals []Sample, factor, factors int) Sample {
	values := make(Sample, len(totals[0]))
	for without := range totals {
		if with := without | 1<<factor; with != without {
			orders := float64(factors * combin.Binomial(factors-1, bits.OnesCount(uint(without))))
			for k := range values {
				values[k] += (totals[with][k] - totals[without][k]) / orders
			}
		}
	}
	return values
}
