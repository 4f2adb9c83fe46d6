package fit

import (
	"errors"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/portable"
)

// evaluation has the differences between simulation and observation at a point,
// scaled so that their squares add up to the criterion.
type evaluation struct {
	point []float64
	// gaps are those of the mean over runs, and runs has those of each run.
	gaps      []float64
	runs      [][]float64
	criterion float64
}

var errSpent = errors.New("no evaluations are left")

func (s *search) values(point []float64) []float64 {
	values := make([]float64, len(point))
	for i, parameter := range s.Parameters {
		values[i] = parameter.at(point[i])
	}
	return values
}

// evaluate is the only door to the simulation, so it keeps the cap and the best point.
func (s *search) evaluate(point []float64) (*evaluation, error) {
	if s.best != nil && slices.Equal(point, s.best.point) {
		return s.best, nil
	}
	if s.spent >= s.budget {
		return nil, errSpent
	}
	moments, err := s.Simulate(s.values(point))
	if err != nil {
		return nil, err
	}
	s.spent++
	e := s.compare(moments)
	if math.IsNaN(e.criterion) || math.IsInf(e.criterion, 0) {
		return nil, errors.New("the criterion is too large to compute; scale the observations or the weights down")
	}
	if e.point = slices.Clone(point); s.best == nil || e.criterion < s.best.criterion {
		s.best = e
	}
	return e, nil
}

func (p Problem) compare(moments []Moment) *evaluation {
	transform := func(x float64) float64 { return x }
	if p.Log {
		transform = func(x float64) float64 { return portable.Log(max(x, 1)) }
	}
	var weights float64
	for _, moment := range moments {
		weights += moment.Weight
	}
	e := &evaluation{runs: make([][]float64, len(moments[0].Runs))}
	for _, moment := range moments {
		scale, observed := math.Sqrt(moment.Weight/weights), transform(moment.Observed)
		e.gaps = append(e.gaps, scale*(transform(moment.Runs.Mean())-observed))
		for k, value := range moment.Runs {
			e.runs[k] = append(e.runs[k], scale*(transform(value)-observed))
		}
	}
	e.criterion = portable.Dot(e.gaps, e.gaps)
	return e
}
