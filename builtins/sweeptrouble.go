package builtins

import (
	"errors"
	"fmt"
	"regexp"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

// reportTrouble names the points that failed or warned, and fails if no point
// is left. A fault that has no line of its own is placed at origin.
func (s *sweepTable) reportTrouble(warn func(string), origin string) error {
	if !slices.ContainsFunc(s.outcomes, func(o study.Outcome) bool { return o.Err == nil }) {
		return fmt.Errorf("every point failed, the first at %s: %w", s.points[0], s.outcomes[0].Err)
	}
	for point, outcome := range s.outcomes {
		if outcome.Err == nil {
			continue
		}
		if s.errors == nil {
			s.errors = make([]table.Cell, len(s.points))
		}
		text := locatedMessage(outcome.Err, origin)
		s.errors[point] = table.StringCell(text)
		warn(fmt.Sprintf("the point %s failed: %s", s.points[point], text))
	}
	s.passOnWarnings(warn)
	return nil
}

// passOnWarnings gives each warning of the runs once, however many points share it.
func (s *sweepTable) passOnWarnings(warn func(string)) {
	var warnings []string
	points := map[string][]gridPoint{}
	for point, outcome := range s.outcomes {
		for _, warning := range namesIn(outcome.Runs, func(run *sim.Result) []string { return run.Warnings }) {
			if points[warning] == nil {
				warnings = append(warnings, warning)
			}
			points[warning] = append(points[warning], s.points[point])
		}
	}
	for _, warning := range warnings {
		where := points[warning][0].String()
		if others := len(points[warning]) - 1; others > 0 {
			where += " and " + count(others, "other point", "other points")
		}
		warn(fmt.Sprintf("at %s: %s", where, warning))
	}
}

var fileAndLine = regexp.MustCompile(`\S:\d+: `)

// locatedMessage leads an error's message with the innermost line that caused it.
func locatedMessage(err error, origin string) string {
	if fileAndLine.MatchString(err.Error()) {
		return err.Error()
	}
	for fault, ok := errors.AsType[*starlark.EvalError](err); ok; fault, ok = errors.AsType[*starlark.EvalError](fault.Unwrap()) {
		for _, frame := range fault.CallStack {
			if frame.Pos.Line > 0 {
				origin = fmt.Sprintf("%s:%d", frame.Pos.Filename(), frame.Pos.Line)
			}
		}
	}
	return origin + ": " + err.Error()
}

// originOf is where a function is defined, or else where it was passed.
func originOf(function starlark.Callable, a *call.Args) string {
	if defined, ok := function.(*starlark.Function); ok {
		return fmt.Sprintf("%s:%d", defined.Position().Filename(), defined.Position().Line)
	}
	return a.Origin()
}
