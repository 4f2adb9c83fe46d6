package builtins

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// sweepTable gathers the outcomes of a sweep into its table.
type sweepTable struct {
	points     []gridPoint
	parameters []string
	runs       int
	perRun     bool
	wanted     []string

	outcomes []study.Outcome
	// known has the totals of the points so far.
	known []string
	// errors has a cell for each point, if any failed.
	errors []table.Cell
}

// keep checks names as soon as it can, so that a slip does not cost a whole sweep.
func (s *sweepTable) keep(_ int, outcome study.Outcome) error {
	s.outcomes = append(s.outcomes, outcome)
	for _, name := range totalNames(outcome.Runs) {
		if !slices.Contains(s.known, name) {
			s.known = append(s.known, name)
		}
	}
	for _, name := range s.wanted {
		if misspelt(name, s.offered()) {
			return suggest.Unknown("total", name, s.offered())
		}
	}
	return s.checkParameters()
}

// misspelt tells a slip of the finger from a total that a later point may bring.
func misspelt(name string, offered []string) bool {
	const longestSlip = 2
	nearest, ok := suggest.Nearest(name, offered)
	return ok && nearest != name && !sim.IsPolicyTotal(name) && max(len(name)-len(nearest), len(nearest)-len(name)) <= longestSlip
}

func (s *sweepTable) offered() []string {
	if s.perRun {
		return s.known
	}
	return withSDs(s.known)
}

func (s *sweepTable) checkParameters() error {
	for _, name := range s.parameters {
		switch {
		case slices.Contains(s.offered(), name):
			return fmt.Errorf("the parameter %q has the name of a total; rename it in the grid and the function, say to %q", name, "given_"+name)
		case name == "error" || name == "run" && s.perRun:
			return fmt.Errorf("the parameter %q has the name of one of the table's own columns; rename it in the grid and the function", name)
		}
	}
	return nil
}

func (s *sweepTable) value() (starlark.Value, error) {
	usual, rowsPerPoint, totals := withDeathsSD(s.known), 1, s.pointColumns
	if s.perRun {
		usual, rowsPerPoint, totals = s.known, s.runs, s.runColumns
	}
	headers, err := chooseTotals(s.wanted, usual, s.offered())
	if err != nil {
		return nil, err
	}
	repeated := func(name string, cells []table.Cell) table.Column {
		return table.Computed(name, len(cells)*rowsPerPoint, func(row int) table.Cell { return cells[row/rowsPerPoint] })
	}
	columns := each(s.parameters, func(name string) table.Column {
		return repeated(name, each(s.points, func(p gridPoint) table.Cell { return p.cell(name) }))
	})
	columns = append(columns, totals(headers)...)
	if s.errors != nil {
		columns = append(columns, repeated("error", s.errors))
	}
	return tableOf(columns)
}

func (s *sweepTable) pointColumns(headers []string) []table.Column {
	return meanColumns(each(s.outcomes, func(o study.Outcome) []*sim.Result { return o.Runs }), headers)
}

func (s *sweepTable) runColumns(headers []string) []table.Column {
	perPoint := s.runs
	runs := make([]*sim.Result, len(s.outcomes)*perPoint)
	for point, outcome := range s.outcomes {
		copy(runs[point*perPoint:], outcome.Runs)
	}
	numbers := wholeColumn("run", len(runs), func(row int) int { return row%perPoint + 1 })
	return append([]table.Column{numbers}, runColumns(runs, headers)...)
}
