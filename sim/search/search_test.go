package search

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/cordon-sim/cordon/sim/random"
)

const steps = 1000

var unit = Axis{Values: steps + 1, Start: steps / 2, Ordered: true}

func coordinates(point Point) []float64 {
	x := make([]float64, len(point))
	for i, index := range point {
		x[i] = float64(index) / steps
	}
	return x
}

// noisy adds to each total a noise of the given sd, half of whose variance the points of a run share.
func noisy(p Problem, sd float64, totals func(x []float64) []float64) Problem {
	normal := func(key random.Key) float64 {
		return math.Sqrt(-2*math.Log(1-key.At(0).Unit())) * math.Cos(2*math.Pi*key.At(1).Unit())
	}
	p.Simulate = func(points []Point, first, end int) ([]Figures, error) {
		found := make([]Figures, len(points))
		for i, point := range points {
			for total, mean := range totals(coordinates(point)) {
				found[i] = append(found[i], nil)
				for run := first; run < end; run++ {
					key := random.Seed(p.Seed).At(total).At(run)
					found[i][total] = append(found[i][total], mean+sd*(normal(key)+normal(key.For(fmt.Sprint(point))))/math.Sqrt2)
				}
			}
		}
		return found, nil
	}
	return p
}

func solve(t *testing.T, p Problem) Solution {
	t.Helper()
	solution, err := p.Solve()
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func bowl(x []float64) []float64 {
	var sum float64
	for _, value := range x {
		sum += (value - 0.2) * (value - 0.2)
	}
	return []float64{sum}
}

const seeds = 100

func TestFindsTheBottomOfANoisyBowl(t *testing.T) {
	// The best of as many random points would be 0.006 and 0.038 above the bottom, even without noise.
	for axes, allowed := range map[int]float64{2: 0.003, 4: 0.01} {
		var regret float64
		for seed := range seeds {
			p := Problem{Axes: slices.Repeat([]Axis{unit}, axes), Goals: []Goal{{}}, Evaluations: 30 * axes, Runs: 20, Seed: seed}
			regret += bowl(coordinates(solve(t, noisy(p, 0.02, bowl)).Points[0]))[0] / seeds
		}
		if t.Logf("%d axes: %.4f above the bottom", axes, regret); regret > allowed {
			t.Errorf("want at most %v", allowed)
		}
	}
}

// The least x + y with xy above 0.16 is 0.8.
func TestKeepsLimitsInTruth(t *testing.T) {
	const sd = 0.02
	for name, c := range map[string]struct {
		limit Limit
		runs  int
	}{
		"mean":  {Limit{Total: 1, Bound: 0.16, Above: true}, 20},
		"share": {Limit{Total: 1, Bound: 0.16 - 1.645*sd, Above: true, Share: 0.95}, 60},
	} {
		kept, cost := 0, 0.0
		for seed := range seeds {
			p := Problem{Axes: []Axis{unit, unit}, Goals: []Goal{{}}, Limits: []Limit{c.limit}, Evaluations: 60, Runs: c.runs, Seed: seed}
			x := coordinates(solve(t, noisy(p, sd, func(x []float64) []float64 { return []float64{x[0] + x[1], x[0] * x[1]} })).Points[0])
			if cost += (x[0] + x[1]) / seeds; x[0]*x[1] > 0.16 {
				kept++
			}
		}
		if t.Logf("%s: kept in %d of %d searches, at a mean cost of %.3f", name, kept, seeds, cost); kept < 90 || cost > 0.87 {
			t.Error("want 90 kept, near a cost of 0.8")
		}
	}
}

// The frontier is y = 0.3, where the second total is 1 less the root of the first.
func TestTracesAFrontier(t *testing.T) {
	var distance, gap float64
	for seed := range seeds {
		p := Problem{Axes: []Axis{unit, unit}, Goals: []Goal{{}, {Total: 1, Most: true}}, Evaluations: 60, Runs: 20, Seed: seed}
		points := solve(t, noisy(p, 0.02, func(x []float64) []float64 {
			return []float64{x[0], math.Sqrt(x[0]) - 1 - 2*(x[1]-0.3)*(x[1]-0.3)}
		})).Points
		if len(points) < 6 || len(points) > p.MostPoints() {
			t.Fatalf("got %v", points)
		}
		last, widest := 0.0, 0.0
		for _, point := range points {
			x := coordinates(point)
			distance += 2 * (x[1] - 0.3) * (x[1] - 0.3) / float64(len(points)*seeds)
			last, widest = x[0], max(widest, x[0]-last)
		}
		gap += max(widest, 1-last) / seeds
	}
	if t.Logf("%.3f from the frontier, with a widest gap of %.2f", distance, gap); distance > 0.03 || gap > 0.3 {
		t.Error("want at most 0.03 and 0.3; a random point is 0.25 away")
	}
}

func TestSaysWhenNothingIsFeasible(t *testing.T) {
	p := Problem{Axes: []Axis{unit}, Goals: []Goal{{}}, Limits: []Limit{{Bound: 2, Above: true}}, Evaluations: 30, Runs: 8}
	if got := solve(t, noisy(p, 0.001, func(x []float64) []float64 { return x })); got.Feasible || got.Points[0][0] < 0.98*steps {
		t.Errorf("got %v", got)
	}
}

func TestTriesAllOfASmallSpaceOnce(t *testing.T) {
	calls := 0
	p := Problem{Axes: []Axis{{Values: 5}, {Values: 3, Ordered: true}}, Goals: []Goal{{}}, Evaluations: 60, Runs: 1}
	got := solve(t, noisy(p, 0, func(x []float64) []float64 {
		calls++
		return []float64{math.Abs(x[0]*steps-3) + math.Abs(x[1]*steps-2)}
	}))
	if calls != 15 || !slices.Equal(got.Points[0], Point{3, 2}) {
		t.Errorf("got %v after %d calls", got, calls)
	}
}

func TestSpendsAboutHalfOfTheRuns(t *testing.T) {
	p := noisy(Problem{Axes: []Axis{unit, unit}, Goals: []Goal{{}}, Evaluations: 96, Runs: 20}, 0.02, bowl)
	spent, simulate := 0, p.Simulate
	p.Simulate = func(points []Point, first, end int) ([]Figures, error) {
		spent += len(points) * (end - first)
		return simulate(points, first, end)
	}
	if solve(t, p); spent != p.ExpectedRuns() || spent != 96*20/2 {
		t.Errorf("spent %d runs, and expected %d", spent, p.ExpectedRuns())
	}
}

func TestPassesOverPointsThatFailLate(t *testing.T) {
	p := noisy(Problem{Axes: []Axis{unit}, Goals: []Goal{{}}, Evaluations: 12, Runs: 8}, 0, bowl)
	simulate := p.Simulate
	p.Simulate = func(points []Point, first, end int) ([]Figures, error) {
		found, err := simulate(points, first, end)
		for i, point := range points {
			if end == 8 && point[0] < 700 {
				found[i] = nil
			}
		}
		return found, err
	}
	if got := solve(t, p); len(got.Points) != 1 || got.Points[0][0] < 700 {
		t.Errorf("got %v", got)
	}
}

func TestAnErrorLeavesTheBestSoFar(t *testing.T) {
	p := noisy(Problem{Axes: []Axis{unit}, Goals: []Goal{{}}, Evaluations: 30, Runs: 8}, 0, bowl)
	calls, simulate, stop := 0, p.Simulate, errors.New("stop")
	p.Simulate = func(points []Point, first, end int) ([]Figures, error) {
		if calls++; calls > 3 {
			return nil, stop
		}
		return simulate(points, first, end)
	}
	if got, err := p.Solve(); !errors.Is(err, stop) || len(got.Points) != 1 || got.Points[0][0] > 350 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestLimitsAreStrictAndSharesAreNot(t *testing.T) {
	runs := append(slices.Repeat([]float64{1}, 19), 21)
	for limit, want := range map[Limit]bool{
		{Bound: 2}: false, {Bound: 2.1}: true, {Bound: 2, Above: true}: false,
		{Bound: 21, Share: 0.95}: true, {Bound: 21, Share: 0.96}: false, {Bound: 1, Share: 0.01}: false,
		{Bound: 1, Above: true, Share: 0.05}: true, {Bound: 1, Above: true, Share: 0.06}: false,
	} {
		if limit.Holds(runs) != want {
			t.Errorf("%+v: want %v", limit, want)
		}
	}
}
