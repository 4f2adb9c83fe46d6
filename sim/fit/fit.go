// Package fit estimates parameters by the method of simulated moments. It works
// in the unit cube, where each parameter goes from 0 to 1 between its bounds.
package fit

import (
	"errors"
	"math"

	"github.com/cordon-sim/cordon/sim/study"
)

// Parameter is a number to estimate.
type Parameter struct{ Low, Start, High float64 }

func (p Parameter) at(unit float64) float64 { return min(p.Low+float64(unit*(p.High-p.Low)), p.High) }

// Moment is an observation, and what each run has in its place.
type Moment struct {
	Observed, Weight float64
	Runs             study.Sample
}

// Problem is what to fit, and how hard to try.
type Problem struct {
	Parameters []Parameter
	// Simulate gives the same moments at every point, from the same random
	// numbers. It is called on the goroutine that solves the problem.
	Simulate func(point []float64) ([]Moment, error)
	// Log compares logarithms of values that are floored at 1.
	Log bool
	// Evaluations caps the calls of Simulate; it is at least FewestEvaluations.
	Evaluations int
	// Tolerance is the precision sought, as a share of each parameter's range.
	Tolerance float64
	// Level is the confidence of the intervals.
	Level float64
}

// FewestEvaluations allows for the start, one step and the standard errors.
func FewestEvaluations(parameters int) int { return 3*parameters + 2 }

// Estimate is what was found for a parameter.
type Estimate struct {
	Value float64
	// These are NaN with a single run, or if the parameter is not identified.
	StandardError, Low, High float64
	Identified, OnBound      bool
}

// Solution is the best point found.
type Solution struct {
	Estimates []Estimate
	// Criterion is the weighted mean of the squared differences.
	Criterion   float64
	Evaluations int
	Converged   bool
}

// Solve searches for the least criterion. With an error it still gives the
// values and criterion of the best point so far, if there is one.
func (p Problem) Solve() (Solution, error) {
	s := &search{Problem: p, budget: p.Evaluations - 2*len(p.Parameters)}
	if err := s.minimise(); err != nil && !errors.Is(err, errSpent) {
		return s.solution(s.best), err
	}
	s.budget = p.Evaluations
	centre := s.best
	slopes, err := s.centralSlopes(centre)
	if err != nil {
		return s.solution(s.best), err
	}
	solution := s.solution(centre)
	// The search has also done its job if noise dwarfs what is left to gain.
	next, withinNoise := gaussNewton(centre, slopes, 1), true
	for i, parameter := range p.Parameters {
		e := &solution.Estimates[i]
		unitError, identified := standardError(centre, slopes, i)
		e.Identified, e.OnBound = identified, min(centre.point[i], 1-centre.point[i]) < min(p.Tolerance, narrowestStep)
		e.StandardError = unitError * (parameter.High - parameter.Low)
		margin := marginOf(e.StandardError, len(centre.runs), p.Level)
		e.Low, e.High = max(e.Value-margin, parameter.Low), min(e.Value+margin, parameter.High)
		if left := math.Abs(next[i] - centre.point[i]); identified && left > p.Tolerance && (math.IsNaN(unitError) || left > unitError) {
			withinNoise = false
		}
	}
	anyIdentified := false
	for _, e := range solution.Estimates {
		anyIdentified = anyIdentified || e.Identified
	}
	solution.Converged = anyIdentified && (s.settled || withinNoise)
	return solution, nil
}

func (s *search) solution(at *evaluation) Solution {
	solution := Solution{Evaluations: s.spent}
	if at != nil {
		solution.Criterion = at.criterion
		for _, value := range s.values(at.point) {
			solution.Estimates = append(solution.Estimates, Estimate{Value: value})
		}
	}
	return solution
}
