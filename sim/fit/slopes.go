package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cordon-sim/cordon/sim/portable"
)

// Finite differences take steps between these shares of a parameter's range.
const narrowestStep, widestStep = 0.02, 0.25

// slope is a column of the Jacobian: how the gaps change with one parameter.
type slope struct {
	gaps []float64
	runs [][]float64
}

func slopeBetween(from, to *evaluation, axis int) slope {
	quotient := func(before, after []float64) []float64 {
		change := floats.SubTo(make([]float64, len(after)), after, before)
		floats.Scale(1/(to.point[axis]-from.point[axis]), change)
		return change
	}
	s := slope{gaps: quotient(from.gaps, to.gaps)}
	for k := range from.runs {
		s.runs = append(s.runs, quotient(from.runs[k], to.runs[k]))
	}
	return s
}

func (s *search) measureSlopes(centre *evaluation, step float64) error {
	slopes := make([]slope, len(centre.point))
	for i := range slopes {
		beside, err := s.evaluate(inward(centre.point, i, step))
		if err != nil {
			return err
		}
		slopes[i] = slopeBetween(centre, beside, i)
	}
	s.slopes = slopes
	return nil
}

// centralSlopes span about two standard errors on either side, as far as the
// search has shown them: less would measure noise, and more would measure curvature.
func (s *search) centralSlopes(centre *evaluation) ([]slope, error) {
	slopes := make([]slope, len(centre.point))
	for i := range slopes {
		step := widestStep / 2
		if s.slopes != nil {
			if rough, _ := standardError(centre, s.slopes, i); !math.IsNaN(rough) {
				step = min(max(2*rough, narrowestStep), widestStep)
			}
		}
		var ends [2]*evaluation
		for side, shift := range []float64{-step, step} {
			var err error
			if ends[side], err = s.evaluate(shifted(centre.point, i, shift)); err != nil {
				return nil, err
			}
		}
		slopes[i] = slopeBetween(ends[0], ends[1], i)
	}
	return slopes, nil
}

// cloneSlopes leaves out the runs, which steps do not need.
func cloneSlopes(slopes []slope) []slope {
	clones := make([]slope, len(slopes))
	for i := range slopes {
		clones[i].gaps = slices.Clone(slopes[i].gaps)
	}
	return clones
}

// correctSlopes is Broyden's update, which learns from a step at no further cost.
func correctSlopes(slopes []slope, from, to *evaluation) {
	step := floats.SubTo(make([]float64, len(slopes)), to.point, from.point)
	surprise := floats.SubTo(make([]float64, len(to.gaps)), to.gaps, from.gaps)
	for i := range slopes {
		portable.AddScaled(surprise, -step[i], slopes[i].gaps)
	}
	for i := range slopes {
		portable.AddScaled(slopes[i].gaps, step[i]/portable.Dot(step, step), surprise)
	}
}

// gaussNewton returns the best point in the cube and within radius of the
// centre, if the gaps were linear. Going axis by axis respects the bounds, and
// needs no inverse.
func gaussNewton(centre *evaluation, slopes []slope, radius float64) []float64 {
	const rounds = 2000
	point, gradient, curvature := slices.Clone(centre.point), make([]float64, len(slopes)), make([][]float64, len(slopes))
	for i := range slopes {
		gradient[i] = portable.Dot(slopes[i].gaps, centre.gaps)
		for j := range slopes {
			curvature[i] = append(curvature[i], portable.Dot(slopes[i].gaps, slopes[j].gaps))
		}
	}
	for range rounds {
		for i, origin := range centre.point {
			if curvature[i][i] > 0 {
				next := min(max(point[i]-gradient[i]/curvature[i][i], origin-radius, 0), origin+radius, 1)
				portable.AddScaled(gradient, next-point[i], curvature[i])
				point[i] = next
			}
		}
	}
	return point
}
