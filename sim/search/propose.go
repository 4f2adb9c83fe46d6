package search

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/random"
)

// proposer draws points, and never the same one twice.
type proposer struct {
	axes  []Axis
	draws *random.Stream
	tried map[string]bool
}

func newProposer(axes []Axis, key random.Key) *proposer {
	return &proposer{axes: axes, draws: key.Stream(), tried: map[string]bool{}}
}

// spread returns the start and a Latin hypercube: n points, unless the space runs out.
func (p *proposer) spread(n int) (points []Point) {
	drawn := make([]Point, n)
	for _, axis := range p.axes {
		strata := make([]int, n-1)
		for i := range strata {
			strata[i] = min(axis.Values-1, int((float64(i)+p.draws.Next().Unit())/float64(n-1)*float64(axis.Values)))
		}
		random.Shuffle(p.draws.Next(), strata)
		for i, value := range append([]int{axis.Start}, strata...) {
			drawn[i] = append(drawn[i], value)
		}
	}
	for _, point := range drawn {
		points = p.addUntried(points, point)
	}
	return points
}

// near returns n points around the leaders. Their reach shrinks with the share of the search that is left.
func (p *proposer) near(leaders []Point, n int, left float64) (points []Point) {
	const widest, narrowest, attempts = 0.3, 0.05, 20
	reach := narrowest + float64((widest-narrowest)*left*left)
	for range n {
		point := p.step(leaders, reach)
		for attempt := 2; attempt <= attempts && p.tried[fmt.Sprint(point)]; attempt++ {
			point = p.step(leaders, reach*float64(attempt))
		}
		points = p.addUntried(points, point)
	}
	return points
}

// step leaves a leader at random, and half of the time also along the line to
// another. Leaders lie along a valley, a limit or the frontier, which a random
// step would seldom follow.
func (p *proposer) step(leaders []Point, reach float64) Point {
	from, other := leaders[p.draws.Next().Below(len(leaders))], leaders[p.draws.Next().Below(len(leaders))]
	along := 0.0
	if p.draws.Next().Chance(0.5) && !slices.Equal(from, other) {
		along, reach = float64(1.5*p.draws.Next().Unit())-1, reach/2
	}
	point := slices.Clone(from)
	for i, axis := range p.axes {
		if !axis.Ordered {
			if p.draws.Next().Chance(max(reach, 0.1)) {
				point[i] = p.draws.Next().Below(axis.Values)
			}
			continue
		}
		scatter := 2 * (p.draws.Next().Unit() - p.draws.Next().Unit())
		move := float64(along*float64(other[i]-from[i])) + float64(scatter*reach*float64(axis.Values-1))
		// Rounding at random lets a small step move an axis of few values.
		point[i] = min(max(from[i]+int(math.Floor(move+p.draws.Next().Unit())), 0), axis.Values-1)
	}
	return point
}

// addUntried adds the point, or else the next one that is new, if any is.
func (p *proposer) addUntried(points []Point, point Point) []Point {
	for first := slices.Clone(point); p.tried[fmt.Sprint(point)]; {
		for i, axis := range p.axes {
			if point[i] = (point[i] + 1) % axis.Values; point[i] > 0 {
				break
			}
		}
		if slices.Equal(point, first) {
			return points
		}
	}
	p.tried[fmt.Sprint(point)] = true
	return append(points, point)
}
