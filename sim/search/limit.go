package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/study"
)

// caution is the margin, in standard errors, by which the search tries to keep a
// limit. The best point lies at the limit, so without one it would break it on
// new runs half of the time.
const caution = 2

// Limit keeps a total strictly below a bound, or above it.
type Limit struct {
	Total int
	Bound float64
	Above bool
	// Share is of the runs that must keep the limit. With zero, their mean must.
	Share float64
}

// Holds reports whether the runs keep the limit.
func (l Limit) Holds(runs study.Sample) bool { return l.breach(runs, 0) == 0 }

// Kept counts the runs that are within the bound.
func (l Limit) Kept(runs study.Sample) (kept int) {
	for _, value := range runs {
		if l.excess(value) < 0 {
			kept++
		}
	}
	return kept
}

func (l Limit) excess(value float64) float64 {
	if l.Above {
		return l.Bound - value
	}
	return value - l.Bound
}

// breach is zero if the limit holds with a margin of so many standard deviations
// of one run. Otherwise it grows with the distance, which leads a search back.
func (l Limit) breach(runs study.Sample, margin float64) float64 {
	const touching = 1e-12
	var excess, missing float64
	if l.Share == 0 {
		if excess = l.excess(runs.Mean()); len(runs) > 1 {
			excess += float64(margin * runs.SD())
		}
	} else {
		share := min(1, l.Share+float64(margin*math.Sqrt(l.Share*(1-l.Share))))
		needed := max(1, int(math.Ceil(float64(share*float64(len(runs)))-1e-9)))
		sorted := slices.Sorted(slices.Values(runs))
		if l.Above {
			slices.Reverse(sorted)
		}
		// A total may stop at its bound, as intensive care does. The count still tells near from far.
		excess, missing = l.excess(sorted[needed-1]), float64(needed-l.Kept(runs))/float64(len(runs))
	}
	if excess < 0 {
		return 0
	}
	return touching + missing + excess/cmp.Or(math.Abs(l.Bound), 1)
}
