package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/study"
)

// score compares points that have had the same runs. Its fields count in order, and least is best.
type score struct {
	// breach is by how much the limits are broken, and risk their margins.
	breach, risk float64
	// costs has a mean for each goal. With one goal, the second is zero.
	costs [2]float64
}

func (p Problem) judge(figures Figures) (s score) {
	for _, limit := range p.Limits {
		s.breach += limit.breach(figures[limit.Total], 0)
		s.risk += limit.breach(figures[limit.Total], caution/math.Sqrt(float64(p.Runs)))
	}
	for i, goal := range p.Goals {
		s.costs[i] = goal.Cost(figures)
	}
	return s
}

// Cost is the mean of the goal's total, turned so that least is best.
func (g Goal) Cost(figures Figures) float64 {
	mean := figures[g.Total].Mean()
	if g.Most {
		return -mean
	}
	return mean
}

func byLimits(a, b *candidate) int {
	return cmp.Or(cmp.Compare(a.score.breach, b.score.breach), cmp.Compare(a.score.risk, b.score.risk))
}

// best returns the candidates that no other beats, in order of the first goal.
// Of equals, it takes the earliest.
func best(candidates []*candidate) (front []*candidate) {
	if len(candidates) == 0 {
		return nil
	}
	safest := slices.MinFunc(candidates, byLimits)
	peers := slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool { return byLimits(c, safest) > 0 })
	var x, y study.Sample
	for _, c := range peers {
		x, y = append(x, c.score.costs[0]), append(y, c.score.costs[1])
	}
	for _, i := range study.Frontier(x, y) {
		front = append(front, peers[i])
	}
	return slices.CompactFunc(front, func(a, b *candidate) bool { return a.score == b.score })
}

// leading returns up to n of the best candidates, front after front, and the rest.
func leading(candidates []*candidate, n int) (leaders, rest []*candidate) {
	for field := candidates; len(leaders) < n && len(field) > 0; {
		front := best(field)
		field = without(field, front)
		leaders = append(leaders, spaced(front, n-len(leaders))...)
	}
	return leaders, without(candidates, leaders)
}

func without(candidates, unwanted []*candidate) []*candidate {
	return slices.DeleteFunc(slices.Clone(candidates), func(c *candidate) bool { return slices.Contains(unwanted, c) })
}

// spaced thins a front to n points, by dropping those that alone dominate the
// least area: they are close to a neighbour, or lag behind.
func spaced(front []*candidate, n int) []*candidate {
	for len(front) > n {
		weakest, least := len(front)-1, math.Inf(1)
		for i := 1; i < len(front)-1; i++ {
			before, own, after := front[i-1].score.costs, front[i].score.costs, front[i+1].score.costs
			if area := (after[0] - own[0]) * (before[1] - own[1]); area < least {
				weakest, least = i, area
			}
		}
		front = slices.Delete(front, weakest, weakest+1)
	}
	return front
}
