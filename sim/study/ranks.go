package study

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cordon-sim/cordon/sim/portable"
)

// exactBelow is the sample size from which R's wilcox.test approximates.
const exactBelow = 50

// MannWhitney tests, two-sidedly, whether one sample tends to be the larger. U
// counts the pairs in which x is above y, and half of those that tie. Neither
// sample may be empty.
func MannWhitney(x, y Sample) (u, p float64) {
	sortedY := slices.Sorted(slices.Values(y))
	for _, value := range x {
		below, _ := slices.BinarySearch(sortedY, value)
		upTo, _ := slices.BinarySearch(sortedY, math.Nextafter(value, math.Inf(1)))
		u += float64(float64(below+upTo) / 2)
	}
	pairs, n := float64(len(x)*len(y)), float64(len(x)+len(y))
	ties := tieTerm(slices.Concat(x, y))
	if ties == 0 && max(len(x), len(y)) < exactBelow {
		return u, min(1, 2*exactTail(int(min(u, pairs-u)), len(x), len(y)))
	}
	const continuity = 0.5
	excess := math.Abs(u-float64(pairs/2)) - continuity
	if excess <= 0 { // also where all values tie, and there is no variance
		return u, 1
	}
	variance := pairs / 12 * (n + 1 - ties/(n*(n-1)))
	return u, 2 * portable.NormalCDF(-excess/math.Sqrt(variance))
}

// tieTerm adds up t³ - t over each run of t equal values, which it sorts.
func tieTerm(values Sample) (term float64) {
	slices.Sort(values)
	first := 0
	for i := range values {
		if i+1 == len(values) || values[i+1] != values[i] {
			t := float64(i + 1 - first)
			term, first = term+float64(t*t*t)-t, i+1
		}
	}
	return term
}

// exactTail returns the share of the orders of m and n values with a U of at most u.
func exactTail(u, m, n int) float64 {
	// orders[i][k] counts the orders of i xs and the ys so far in which U is k.
	orders := make([][]float64, m+1)
	for i := range orders {
		orders[i] = make([]float64, u+1)
		orders[i][0] = 1
	}
	for ys := 1; ys <= min(n, u); ys++ {
		for i := 1; i <= m; i++ {
			// The largest value is a y, which adds nothing, or an x above all ys.
			floats.Add(orders[i][ys:], orders[i-1][:u+1-ys])
		}
	}
	all := 1.0 // m+n choose m, which can overflow an int
	for i := 1; i <= m; i++ {
		all = all * float64(n+i) / float64(i)
	}
	return portable.Sum(orders[m]) / all
}
