// Package simplex solves small linear programs whose variables have bounds and
// whose origin is feasible. It is a primal revised simplex with a dense inverse.
// gonum's has no bounds, and takes hundreds of times as long on such programs.
package simplex

import (
	"errors"
	"math"
)

const (
	tolerance = 1e-9
	// slack is by how much a pivot may overstep a bound, for the sake of a larger
	// pivot element (Harris, 1973).
	slack = 1e-10
	// accuracy is what the solution is checked to at the end.
	accuracy = 1e-7
)

// The ways in which Solve can fail.
var (
	ErrInfeasible = errors.New("the starting point is not feasible")
	ErrUnbounded  = errors.New("the objective is unbounded")
	ErrStuck      = errors.New("the solver lost accuracy; the coefficients may differ too much in size")
)

// Program asks for the x from 0 up to its bounds that maximises its gain, where
// the columns, weighted by x, add up to Limits. Its first columns, one for each
// row, must be those of the identity matrix: the slacks. Coefficients should be near 1.
type Program struct {
	Columns []Column
	Limits  []float64
}

// Column is one variable. Upper may be infinite.
type Column struct {
	Gain, Upper float64
	Entries     []Entry
}

// Entry is a coefficient that is not zero.
type Entry struct {
	Row   int
	Value float64
}

type solver struct {
	*Program
	x     []float64
	basis []int
	// sense is 1 for a variable that may rise from zero, -1 for one that may fall
	// from its bound, and 0 for one that is basic or fixed.
	sense []float64
	// inverse is that of the basis, by row; prices are the duals.
	inverse           [][]float64
	prices, direction []float64
	// scale makes reduced gains comparable.
	scale []float64
}

// Solve returns an optimal x. It starts from the slacks every time, so the
// answer depends on the program alone.
func Solve(p *Program) ([]float64, error) {
	s, err := start(p)
	if err != nil {
		return nil, err
	}
	// After this many pivots, the first column that gains enters, which breaks cycles.
	patience := 10 * (len(p.Limits) + 10)
	for pivots := range 20 * patience {
		entering, gain := s.choose(pivots > patience)
		if entering < 0 {
			return s.x, s.check()
		}
		if err := s.pivot(entering, gain); err != nil {
			return nil, err
		}
	}
	return nil, ErrStuck
}

func start(p *Program) (*solver, error) {
	rows, columns := len(p.Limits), len(p.Columns)
	s := &solver{
		Program: p, x: make([]float64, columns), sense: make([]float64, columns), scale: make([]float64, columns),
		prices: make([]float64, rows), direction: make([]float64, rows),
	}
	cells := make([]float64, rows*rows)
	for j, column := range p.Columns {
		norm := 1.0
		for _, e := range column.Entries {
			norm += float64(e.Value * e.Value)
		}
		switch s.scale[j] = 1 / math.Sqrt(norm); {
		case column.Upper < 0, j < rows && (p.Limits[j] < 0 || p.Limits[j] > column.Upper):
			return nil, ErrInfeasible
		case j < rows:
			s.basis, s.inverse = append(s.basis, j), append(s.inverse, cells[j*rows:][:rows])
			s.inverse[j][j], s.x[j], s.prices[j] = 1, p.Limits[j], column.Gain
		case column.Upper > 0:
			s.sense[j] = 1
		}
	}
	return s, nil
}

// choose returns the column that gains most, or first, and its reduced gain.
func (s *solver) choose(first bool) (entering int, gain float64) {
	entering, best := -1, 0.0
	for j := range s.Columns {
		if s.sense[j] == 0 {
			continue
		}
		reduced := s.Columns[j].Gain
		for _, e := range s.Columns[j].Entries {
			reduced -= float64(s.prices[e.Row] * e.Value)
		}
		if merit := reduced * s.sense[j]; merit > tolerance && merit*s.scale[j] > best {
			if entering, gain, best = j, reduced, merit*s.scale[j]; first {
				break
			}
		}
	}
	return entering, gain
}

// room is how far the entering variable can move before a row's basic one is at a bound.
func (s *solver) room(row int, beyond float64) float64 {
	switch j, rate := s.basis[row], s.direction[row]; {
	case rate > tolerance:
		return (s.x[j] + beyond) / rate
	case rate < -tolerance:
		return (s.Columns[j].Upper - s.x[j] + beyond) / -rate
	}
	return math.Inf(1)
}

func (s *solver) pivot(entering int, gain float64) error {
	column, sense := &s.Columns[entering], s.sense[entering]
	reach := math.Inf(1)
	for i, row := range s.inverse {
		rate := 0.0
		for _, e := range column.Entries {
			rate += float64(row[e.Row] * e.Value)
		}
		s.direction[i] = sense * rate
		reach = min(reach, s.room(i, slack))
	}
	leaving, step := -1, column.Upper
	if reach < step {
		for i, rate := range s.direction {
			if s.room(i, 0) <= reach && (leaving < 0 || math.Abs(rate) > math.Abs(s.direction[leaving])) {
				leaving, step = i, max(s.room(i, 0), 0)
			}
		}
	}
	if math.IsInf(step, 1) {
		return ErrUnbounded
	}
	s.x[entering] += float64(sense * step)
	for i, rate := range s.direction {
		s.x[s.basis[i]] -= float64(rate * step)
	}
	if leaving < 0 {
		s.rest(entering, sense > 0)
		return nil
	}
	s.rest(s.basis[leaving], s.direction[leaving] < 0)
	s.basis[leaving], s.sense[entering] = entering, 0
	s.eliminate(leaving, sense, gain)
	return nil
}

// rest puts a variable at one of its bounds.
func (s *solver) rest(j int, atUpper bool) {
	switch upper := s.Columns[j].Upper; {
	case upper == 0:
		s.x[j], s.sense[j] = 0, 0
	case atUpper:
		s.x[j], s.sense[j] = upper, -1
	default:
		s.x[j], s.sense[j] = 0, 1
	}
}

func (s *solver) eliminate(leaving int, sense, gain float64) {
	pivotRow, element := s.inverse[leaving], sense*s.direction[leaving]
	for k := range pivotRow {
		pivotRow[k] /= element
	}
	for i, row := range s.inverse {
		if i != leaving && s.direction[i] != 0 {
			addTo(row, -sense*s.direction[i], pivotRow)
		}
	}
	addTo(s.prices, gain, pivotRow)
}

func addTo(sum []float64, factor float64, values []float64) {
	for k, value := range values[:len(sum)] {
		sum[k] += float64(factor * value)
	}
}

// check holds the solution against the program, and moves it within its bounds.
func (s *solver) check() error {
	left := append([]float64(nil), s.Limits...)
	for j, column := range s.Columns {
		s.x[j] = min(max(s.x[j], 0), column.Upper)
		for _, e := range column.Entries {
			left[e.Row] -= float64(e.Value * s.x[j])
		}
	}
	for _, gap := range left {
		if !(math.Abs(gap) < accuracy) {
			return ErrStuck
		}
	}
	return nil
}
