package fit

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"
)

// growth is a curve a·exp(b·t), with noise that is strongly autocorrelated.
func growth(a, b float64, seed, run uint64) []float64 {
	random, noise, curve := rand.New(rand.NewPCG(seed, run)), 0.0, make([]float64, 60)
	for t := range curve {
		noise = 0.95*noise + 0.03*random.NormFloat64()
		curve[t] = a * math.Exp(b*float64(t)+noise)
	}
	return curve
}

var truth = []float64{100, 0.03}

func growthProblem(seed uint64, curve func(point []float64, run uint64) []float64) Problem {
	return Problem{
		Parameters: []Parameter{{20, 400, 400}, {-0.05, -0.05, 0.1}}, Log: true, Evaluations: 25, Tolerance: 0.01, Level: 0.95,
		Simulate: func(point []float64) (moments []Moment, err error) {
			for _, observed := range growth(truth[0], truth[1], seed, 0) {
				moments = append(moments, Moment{Observed: observed, Weight: 1})
			}
			for run := range uint64(10) {
				for t, value := range curve(point, run+1) {
					moments[t].Runs = append(moments[t].Runs, value)
				}
			}
			return moments, nil
		},
	}
}

func solve(t *testing.T, p Problem) Solution {
	t.Helper()
	solution, err := p.Solve()
	if err != nil {
		t.Fatal(err)
	}
	return solution
}

func TestIntervalsCoverTheTruthFromAPoorStart(t *testing.T) {
	const fits = 400
	for _, log := range []bool{true, false} {
		covered := make([]float64, len(truth))
		for seed := range uint64(fits) {
			p := growthProblem(seed, func(x []float64, run uint64) []float64 { return growth(x[0], x[1], seed, run) })
			p.Log = log
			for i, e := range solve(t, p).Estimates {
				if e.Low <= truth[i] && truth[i] <= e.High {
					covered[i] += 1.0 / fits
				}
			}
		}
		t.Logf("log = %v: coverage %.3f", log, covered)
		for i, share := range covered {
			if math.Abs(share-0.95) > 3*math.Sqrt(0.95*0.05/fits) {
				t.Errorf("log = %v: the intervals of parameter %d cover the truth in %.3f of fits", log, i, share)
			}
		}
	}
}

func TestTheCapHoldsOnAStepLikeCriterion(t *testing.T) {
	for most := FewestEvaluations(2); most < 70; most++ {
		calls := 0
		p := growthProblem(1, func(x []float64, run uint64) []float64 {
			if run == 1 {
				calls++
			}
			return growth(10*math.Round(x[0]/10), math.Round(x[1]*500)/500, 1, run)
		})
		p.Evaluations, p.Tolerance = most, 0.001
		solution := solve(t, p)
		if calls > most || calls != solution.Evaluations {
			t.Errorf("%d calls, %d reported, with a cap of %d", calls, solution.Evaluations, most)
		}
		if a := solution.Estimates[0].Value; most >= 40 && math.Abs(a-truth[0]) > 25 {
			t.Errorf("a = %g with a cap of %d", a, most)
		}
	}
}

func TestParametersThatAreNotIdentified(t *testing.T) {
	for name, c := range map[string]struct {
		curve      func(x []float64, run uint64) []float64
		identified [2]bool
	}{
		"no effect":      {func(x []float64, run uint64) []float64 { return growth(x[0], truth[1], 1, run) }, [2]bool{true, false}},
		"only a product": {func(x []float64, run uint64) []float64 { return growth(x[0]*(1+x[1]), truth[1], 1, run) }, [2]bool{}},
	} {
		for i, e := range solve(t, growthProblem(1, c.curve)).Estimates {
			if e.Identified != c.identified[i] || math.IsNaN(e.StandardError) == e.Identified {
				t.Errorf("%s: parameter %d: %+v", name, i, e)
			}
		}
	}
}

// The last bit of a point redraws its noise, so one fit would be a matter of luck.
func TestAParameterThatOnlyStirsTheNoiseIsSeldomIdentified(t *testing.T) {
	const fits = 200
	var identified [2]float64
	for seed := range uint64(fits) {
		curve := func(x []float64, run uint64) []float64 {
			return growth(x[0], truth[1], seed^math.Float64bits(x[1]), run)
		}
		for i, e := range solve(t, growthProblem(seed, curve)).Estimates {
			if e.Identified {
				identified[i] += 1.0 / fits
			}
		}
	}
	t.Logf("identified in %.3f of fits", identified)
	if identified[0] < 0.25 || identified[1] > 0.05 {
		t.Error("want the first often, though the noise blurs it too, and the second seldom")
	}
}

func TestAFailureLeavesTheBestPointSoFar(t *testing.T) {
	whole := growthProblem(1, func(x []float64, run uint64) []float64 { return growth(x[0], x[1], 1, run) })
	stop, previous := errors.New("stop"), math.Inf(1)
	for allowed := 1; allowed < solve(t, whole).Evaluations; allowed++ {
		p, calls := whole, 0
		p.Simulate = func(point []float64) ([]Moment, error) {
			if calls++; calls > allowed {
				return nil, stop
			}
			return whole.Simulate(point)
		}
		solution, err := p.Solve()
		if !errors.Is(err, stop) || solution.Evaluations != allowed || len(solution.Estimates) != 2 || solution.Criterion > previous {
			t.Errorf("after %d evaluations: %+v, %v", allowed, solution, err)
		}
		previous = solution.Criterion
	}
}
