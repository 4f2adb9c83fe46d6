package simplex_test

import (
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/cordon-sim/cordon/sim/internal/simplex"
	"github.com/cordon-sim/cordon/sim/random"
)

// arbitrary has small whole coefficients, which make for ties and degenerate corners.
func arbitrary(seed int) *simplex.Program {
	draws := random.Seed(seed).Stream()
	upTo := func(n int) float64 { return float64(draws.Next().Below(n + 1)) }
	rows := 1 + draws.Next().Below(6)
	p := &simplex.Program{}
	for j := range rows + 1 + draws.Next().Below(8) {
		column := simplex.Column{Gain: upTo(8) - 3, Upper: upTo(6)}
		if j < rows {
			p.Limits = append(p.Limits, upTo(3))
			column.Entries, column.Upper = []simplex.Entry{{Row: j, Value: 1}}, column.Upper+p.Limits[j]
		}
		for row := 0; row < rows && j >= rows; row++ {
			if value := upTo(6) - 2; value != 0 {
				column.Entries = append(column.Entries, simplex.Entry{Row: row, Value: value})
			}
		}
		if column.Entries != nil && draws.Next().Chance(0.4) {
			column.Upper = math.Inf(1)
		}
		p.Columns = append(p.Columns, column)
	}
	return p
}

// byGonum turns each bound into a row with a slack of its own.
func byGonum(p *simplex.Program) (float64, error) {
	limits, bounded := append([]float64(nil), p.Limits...), []int(nil)
	for j, column := range p.Columns {
		if !math.IsInf(column.Upper, 1) {
			limits, bounded = append(limits, column.Upper), append(bounded, j)
		}
	}
	costs := make([]float64, len(p.Columns)+len(bounded))
	a := mat.NewDense(len(limits), len(costs), nil)
	for j, column := range p.Columns {
		costs[j] = -column.Gain
		for _, e := range column.Entries {
			a.Set(e.Row, j, e.Value)
		}
	}
	for i, j := range bounded {
		a.Set(len(p.Limits)+i, j, 1)
		a.Set(len(p.Limits)+i, len(p.Columns)+i, 1)
	}
	cost, _, err := lp.Simplex(costs, a, limits, 1e-10, nil)
	return -cost, err
}

func TestAgreesWithGonum(t *testing.T) {
	solved, unbounded := 0, 0
	for seed := range 2000 {
		p := arbitrary(seed)
		x, err := simplex.Solve(p)
		got := 0.0
		for j := range x {
			got += x[j] * p.Columns[j].Gain
		}
		switch want, theirs := byGonum(p); {
		case theirs == nil && err == nil && math.Abs(got-want) < 1e-7:
			solved++
		case errors.Is(theirs, lp.ErrUnbounded) && errors.Is(err, simplex.ErrUnbounded):
			unbounded++
		case theirs == nil || errors.Is(theirs, lp.ErrUnbounded):
			t.Errorf("seed %d: got %v (%v), but gonum %v (%v)", seed, got, err, want, theirs)
		}
	}
	// gonum gives up on a few.
	if solved+unbounded < 1900 || unbounded == 0 {
		t.Errorf("only %d solutions and %d unbounded programs were compared", solved, unbounded)
	}
}

// Beale's program (1955) makes the textbook simplex cycle.
func TestDoesNotCycle(t *testing.T) {
	column := func(gain float64, values ...float64) simplex.Column {
		c := simplex.Column{Gain: gain, Upper: math.Inf(1)}
		for row, value := range values {
			c.Entries = append(c.Entries, simplex.Entry{Row: row, Value: value})
		}
		return c
	}
	x, err := simplex.Solve(&simplex.Program{Limits: []float64{0, 0, 1}, Columns: []simplex.Column{
		column(0, 1), column(0, 0, 1), column(0, 0, 0, 1),
		column(0.75, 0.25, 0.5), column(-20, -8, -12), column(0.5, -1, -0.5, 1), column(-6, 9, 3),
	}})
	if err != nil || math.Abs(0.75*x[3]-20*x[4]+0.5*x[5]-6*x[6]-1.25) > 1e-9 {
		t.Errorf("got %v, %v", x, err)
	}
}

func TestRefusesAnInfeasibleStart(t *testing.T) {
	p := &simplex.Program{Limits: []float64{-1}, Columns: []simplex.Column{{Upper: 1, Entries: []simplex.Entry{{Value: 1}}}}}
	if _, err := simplex.Solve(p); !errors.Is(err, simplex.ErrInfeasible) {
		t.Errorf("got %v", err)
	}
}
