package fit

import (
	"cmp"
	"slices"

	"github.com/cordon-sim/cordon/sim/portable"
)

// vertex may lie outside the cube.
type vertex struct {
	point []float64
	value float64
}

// nelderMead goes on where noise or steps in the criterion make slopes useless.
func (s *search) nelderMead() (err error) {
	n := len(s.Parameters)
	simplex := []vertex{{s.best.point, s.best.criterion}}
	for i := range n {
		e, err := s.evaluate(inward(simplex[0].point, i, 0.05))
		if err != nil {
			return err
		}
		simplex = append(simplex, vertex{e.point, e.criterion})
	}
	nearby := 0
	try := func(x []float64) vertex {
		if err != nil || s.settled {
			return vertex{point: x}
		}
		point := make([]float64, n)
		for i := range x {
			point[i] = min(max(x[i], 0), 1)
		}
		if nearby++; distance(point, s.best.point) >= s.Tolerance {
			nearby = 0
		}
		var e *evaluation
		if e, err = s.evaluate(point); err != nil {
			return vertex{point: x}
		}
		s.settled = nearby > n
		// The penalty turns a simplex back that has left the cube.
		return vertex{x, e.criterion * (1 + distance(x, point))}
	}
	for err == nil && !s.settled {
		improve(simplex, try)
	}
	return err
}

// improve replaces the worst vertex, or else shrinks the simplex towards the best.
func improve(simplex []vertex, try func([]float64) vertex) {
	slices.SortStableFunc(simplex, func(a, b vertex) int { return cmp.Compare(a.value, b.value) })
	n := len(simplex) - 1
	// Steps are gentler in more dimensions.
	size := float64(max(n, 2))
	expansion, contraction, shrinkage := 1+2/size, 0.75-0.5/size, 1-1/size
	best, worst, centre := simplex[0], simplex[n], make([]float64, n)
	for _, v := range simplex[:n] {
		portable.AddScaled(centre, 1/float64(n), v.point)
	}
	next := try(towards(centre, worst.point, -1))
	switch {
	case next.value < best.value:
		if further := try(towards(centre, worst.point, -expansion)); further.value < next.value {
			next = further
		}
	case next.value >= simplex[n-1].value:
		if next.value < worst.value {
			contraction = -contraction
		}
		bar := min(next.value, worst.value)
		if next = try(towards(centre, worst.point, contraction)); next.value >= bar {
			for i := 1; i <= n; i++ {
				simplex[i] = try(towards(best.point, simplex[i].point, shrinkage))
			}
			return
		}
	}
	simplex[n] = next
}

func towards(from, to []float64, share float64) []float64 {
	point := make([]float64, len(from))
	for i := range point {
		point[i] = from[i] + float64(share*(to[i]-from[i]))
	}
	return point
}
