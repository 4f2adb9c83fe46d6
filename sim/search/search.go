// Package search looks for the best point of a noisy function, or for the
// frontier of two, under limits on others. It uses no arithmetic whose rounding
// differs between processors, so it takes the same path everywhere.
package search

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/study"
)

const (
	// rounds follow the opening. Few and large ones suit many cores, and a cluster's queue.
	rounds = 8
	// smallestRound keeps a few cores busy.
	smallestRound = 4
	// mostReported bounds the cost of measuring a frontier again.
	mostReported = 12
)

// Axis is a parameter, whose values are numbered from 0.
type Axis struct {
	Values, Start int
	// Ordered says that neighbouring values have similar effects.
	Ordered bool
}

// Point has the number of a value for each axis.
type Point []int

// Figures has a sample for each of the totals that goals and limits refer to.
type Figures []study.Sample

// Goal asks for the least mean of a total, or the most.
type Goal struct {
	Total int
	Most  bool
}

// Problem is what to search for, and at what expense.
type Problem struct {
	Axes []Axis
	// Goals are one, or two for a frontier.
	Goals  []Goal
	Limits []Limit
	// Evaluations is the most points to try, and Runs what the best of them get.
	Evaluations, Runs int
	Seed              int
	// Simulate does the runs from first up to end of each point. Run k must have
	// the same luck at every point. A point that fails has nil figures.
	Simulate func(points []Point, first, end int) ([]Figures, error)
}

// Solution is empty if every point failed.
type Solution struct {
	// Points has the best point, or the frontier from the best in the first goal.
	Points []Point
	// Feasible is false if no point kept the limits. Points then has the nearest.
	Feasible bool
}

// candidate is a point with the runs that it has had so far.
type candidate struct {
	point   Point
	figures Figures
	score   score
}

// race gives more runs only to the points that did well in fewer.
type race struct {
	Problem
	// stages has the runs that a point has had at each stage, and waiting the points that stopped there.
	stages  []int
	waiting [][]*candidate
}

// Solve spreads a third of the points over the space, and draws the others ever
// nearer to the best. Only then do the best get more runs: early favourites
// seldom last. With an error, it returns the best so far.
func (p Problem) Solve() (Solution, error) {
	r := newRace(p)
	err := r.explore()
	// If all the favourites fail in their later runs, the others get their turn.
	for err == nil && len(r.finalists()) == 0 && len(r.furthest()) > 0 {
		err = r.promote()
	}
	return r.solution(), err
}

// ExpectedRuns is what Solve spends, unless points fail or run out.
func (p Problem) ExpectedRuns() (runs int) {
	had, places := 0, p.Evaluations
	for _, stage := range stagesOf(p.Runs) {
		runs, had, places = runs+places*(stage-had), stage, half(places)
	}
	return runs
}

// MostPoints is the most that a solution can have.
func (p Problem) MostPoints() int {
	if len(p.Goals) == 1 {
		return 1
	}
	return min(mostReported, p.Evaluations)
}

func (p Problem) roundSizes() []int {
	sizes := []int{min(p.Evaluations, max(smallestRound, p.Evaluations/3))}
	left := p.Evaluations - sizes[0]
	for later := min(rounds, max(1, left/smallestRound)); left > 0; later-- {
		sizes = append(sizes, left/later)
		left -= left / later
	}
	return sizes
}

func half(n int) int { return (n + 1) / 2 }

// stagesOf starts from two runs at least, which a spread needs.
func stagesOf(runs int) []int {
	least := min(2, runs)
	return slices.Compact([]int{max(least, half(half(runs))), max(least, half(runs)), runs})
}

func newRace(p Problem) *race {
	stages := stagesOf(p.Runs)
	return &race{Problem: p, stages: stages, waiting: make([][]*candidate, len(stages))}
}

// explore gives every point the runs of the first stage.
func (r *race) explore() error {
	source, sizes := newProposer(r.Axes, random.Seed(r.Seed).For("search")), r.roundSizes()
	for round, size := range sizes {
		var points []Point
		if leaders := r.leaders(); len(leaders) == 0 {
			points = source.spread(size)
		} else {
			points = source.near(leaders, size, float64(len(sizes)-round)/float64(len(sizes)-1))
		}
		entrants := make([]*candidate, len(points))
		for i, point := range points {
			entrants[i] = &candidate{point: point}
		}
		if err := r.advance(entrants, 0); err != nil {
			return err
		}
	}
	return nil
}

// promote moves the best of each stage on: half as many as that stage had places.
func (r *race) promote() error {
	places := r.Evaluations
	for stage := 1; stage < len(r.stages); stage++ {
		places = half(places)
		movers, rest := leading(r.waiting[stage-1], places)
		if err := r.advance(movers, stage); err != nil {
			return err
		}
		r.waiting[stage-1] = rest
	}
	return nil
}

// advance brings the movers up to the runs of a stage, and drops those that fail.
func (r *race) advance(movers []*candidate, stage int) error {
	if len(movers) == 0 {
		return nil
	}
	had := 0
	if stage > 0 {
		had = r.stages[stage-1]
	}
	found, err := r.Simulate(pointsOf(movers), had, r.stages[stage])
	if err != nil {
		return err
	}
	for i, c := range movers {
		if found[i] == nil {
			continue
		}
		if c.figures == nil {
			c.figures = make(Figures, len(found[i]))
		}
		for total, sample := range found[i] {
			c.figures[total] = append(c.figures[total], sample...)
		}
		c.score, r.waiting[stage] = r.judge(c.figures), append(r.waiting[stage], c)
	}
	return nil
}

func (r *race) finalists() []*candidate { return r.waiting[len(r.waiting)-1] }

// furthest has the points with the most runs.
func (r *race) furthest() []*candidate {
	for _, field := range slices.Backward(r.waiting) {
		if len(field) > 0 {
			return field
		}
	}
	return nil
}

// leaders are the points to search around: a frontier, or the best few.
func (r *race) leaders() []Point {
	const few = 3
	leaders, _ := leading(r.waiting[0], min(mostReported, max(few, len(best(r.waiting[0])))))
	return pointsOf(leaders)
}

func (r *race) solution() Solution {
	winners := spaced(best(r.furthest()), mostReported)
	if len(winners) == 0 {
		return Solution{}
	}
	return Solution{Points: pointsOf(winners), Feasible: winners[0].score.breach == 0}
}

func pointsOf(candidates []*candidate) []Point {
	points := make([]Point, len(candidates))
	for i, c := range candidates {
		points[i] = c.point
	}
	return points
}
