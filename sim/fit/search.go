package fit

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/portable"
)

// search is a fit in progress.
type search struct {
	Problem
	budget, spent int
	best          *evaluation
	// slopes are the latest that were measured, or nil.
	slopes []slope
	// settled says that the search ended because its steps fell below the tolerance.
	settled bool
}

func (s *search) minimise() error {
	if err := s.scan(); err != nil {
		return err
	}
	if err := s.descend(); err != nil || s.settled {
		return err
	}
	return s.nelderMead()
}

// scan tries the start, and then points all over the cube in case it is poor.
func (s *search) scan() error {
	n := len(s.Parameters)
	point := make([]float64, n)
	for i, p := range s.Parameters {
		point[i] = (p.Start - p.Low) / (p.High - p.Low)
	}
	if _, err := s.evaluate(point); err != nil {
		return err
	}
	// Multiples of the powers of the generalised golden ratio fill a cube evenly,
	// however few there are.
	ratio := 2.0
	for range 50 {
		ratio = portable.Pow(1+ratio, 1/float64(n+1))
	}
	for k := range min((s.budget-n-1)/3, 8*n) {
		for i := range point {
			_, point[i] = math.Modf(0.5 + float64(float64(k)*portable.Pow(ratio, -float64(i+1))))
		}
		if _, err := s.evaluate(point); err != nil {
			return err
		}
	}
	return nil
}

// descend takes Gauss-Newton steps within a trust region. They use every gap
// rather than just the criterion, and so need far fewer evaluations than a simplex.
func (s *search) descend() error {
	const widestRadius, mostFailures = 0.25, 2
	for step := 0.05; ; step = narrowestStep {
		origin := s.best
		if err := s.measureSlopes(origin, step); err != nil {
			return err
		}
		if distance(gaussNewton(origin, s.slopes, 1), origin.point) < s.Tolerance && s.best == origin {
			s.settled = true
			return nil
		}
		slopes, centre, radius := cloneSlopes(s.slopes), origin, widestRadius
		for failures := 0; failures < mostFailures; {
			next := gaussNewton(centre, slopes, radius)
			length := distance(next, centre.point)
			if length < s.Tolerance/2 {
				break
			}
			tried, err := s.evaluate(next)
			if err != nil {
				return err
			}
			correctSlopes(slopes, centre, tried)
			if tried.criterion < centre.criterion {
				centre, radius = tried, min(max(radius, 2*length), widestRadius)
			} else {
				radius, failures = length/2, failures+1
			}
		}
		if distance(s.best.point, origin.point) < s.Tolerance {
			return nil
		}
	}
}

func distance(a, b []float64) (widest float64) {
	for i := range a {
		widest = max(widest, math.Abs(a[i]-b[i]))
	}
	return widest
}

// inward moves a point along an axis, towards the middle of the cube.
func inward(point []float64, axis int, step float64) []float64 {
	return shifted(point, axis, math.Copysign(step, 0.5-point[axis]))
}

func shifted(point []float64, axis int, step float64) []float64 {
	point = slices.Clone(point)
	point[axis] = min(max(point[axis]+step, 0), 1)
	return point
}
