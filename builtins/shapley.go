package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const mostFactors = 12

var shapleyBuiltin = &call.Builtin{
	Name: "shapley",
	Doc: "Divides the change in a total, from all factors off to all on, among the factors. Every combination is run with the same random numbers, " +
		"all on first. The table has a row for each factor: its contribution and its share in %, each with an interval, and the totals all_off and all_on.",
	Params: []call.Param{
		{Name: "function", Doc: "takes the factors by name, and returns a scenario"},
		{Name: "factors", Doc: "a list of names, which are passed as False or True; or a dict from name to (off, on)"},
		{Name: "total", Default: `"infections"`, Doc: "the name of a total, or a function of a result that gives a number, or a list with one for each run"},
		{Name: "runs", Default: "10", Doc: "replicates of each combination"},
		seedParam,
		branchParam,
		levelParam,
		{Name: "per", Default: `"factor"`, Doc: `"factor", or "combination" for a row with the value of each combination`},
	},
	Example: `base = scenario(population(size = 5000), days = 120, infections = 20)
def measures(masks, home):
    return base.replace(rules = [schedule(policy("measures", reduce_transmission(by = masks), work_from_home(home)))])
print(shapley(measures, {"masks": (0, 0.3), "home": (0, 0.5)}, runs = 5))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		function, factors := call.Get(a, "function", toScenarioFunction), call.Get(a, "factors", toFactors)
		plan, level := readBranchingPlan(a), call.Get(a, "level", toConfidence)
		per := call.Get(a, "per", call.OneOf("choice", "factor", "combination"))
		total := call.Get(a, "total", toMeasuredTotal)
		if a.Err() != nil {
			return nil, a.Err()
		}
		points := combinations(factors)
		totals, err := runCombinations(a, function, plan, points, total)
		if err != nil {
			return nil, err
		}
		if per == "combination" {
			return tableOf(combinationColumns(points, totals))
		}
		return tableOf(shapleyColumns(factors, totals, level))
	},
}

// factor has a name, and the values for off and on.
type factor = call.Entry[string, [2]starlark.Value]

func toFactors(value starlark.Value) (factors []factor, err error) {
	switch {
	case value.Type() == "dict":
		factors, err = call.Dict(call.Text, toOffAndOn)(value)
	case call.IsList(value):
		factors, err = call.List(func(value starlark.Value) (factor, error) {
			name, err := call.Text(value)
			return factor{Key: name, Value: [2]starlark.Value{starlark.False, starlark.True}}, err
		})(value)
	default:
		err = call.Want(`a list of names, or a dict like {"masks": (0, 0.3)}`, value)
	}
	if err != nil {
		return nil, err
	}
	if len(factors) == 0 || len(factors) > mostFactors {
		return nil, fmt.Errorf("name 1 to %d factors; each doubles the work", mostFactors)
	}
	for i, f := range factors {
		if slices.ContainsFunc(factors[:i], func(earlier factor) bool { return earlier.Key == f.Key }) {
			return nil, fmt.Errorf("%q is named twice", f.Key)
		}
	}
	return factors, nil
}

func toOffAndOn(value starlark.Value) ([2]starlark.Value, error) {
	if pair, ok := value.(starlark.Indexable); ok && call.IsList(value) && pair.Len() == 2 {
		return [2]starlark.Value{pair.Index(0), pair.Index(1)}, nil
	}
	return [2]starlark.Value{}, call.Want("a pair (off, on)", value)
}

// combinations has factor f on where bit f of the index is set.
func combinations(factors []factor) []gridPoint {
	points := make([]gridPoint, 1<<len(factors))
	for i := range points {
		for bit, f := range factors {
			points[i] = append(points[i], newGridArgument(f.Key, f.Value[i>>bit&1]))
		}
	}
	return points
}

func runCombinations(a *call.Args, function starlark.Callable, plan study.Plan, points []gridPoint, total measuredTotal) ([]study.Sample, error) {
	if len(points)*plan.Runs > mostRuns {
		return nil, fmt.Errorf("%d combinations with %d runs each are more than %d runs", len(points), plan.Runs, mostRuns)
	}
	// All on comes first, since the others branch from it.
	points = slices.Clone(points)
	slices.Reverse(points)
	var totals []study.Sample
	keep := func(point int, outcome study.Outcome) error {
		values, err := total.of(a.Thread, outcome, plan.Branch.Given())
		if err == nil && point > 0 && len(values) != len(totals[0]) {
			err = errors.New("total gave a number for one combination, and a list for another")
		}
		if err != nil {
			return fmt.Errorf("at %s: %w", points[point], err)
		}
		for _, warning := range namesIn(outcome.Runs, func(run *sim.Result) []string { return run.Warnings }) {
			a.Host.Warn(warning)
		}
		totals = append(totals, values)
		return nil
	}
	err := runSweep(a, "shapley", function, plan, points, study.Sweep{Keep: keep, Complete: total.function != nil})
	slices.Reverse(totals)
	return totals, err
}

func shapleyColumns(factors []factor, totals []study.Sample, level float64) []table.Column {
	rows := study.Shapley(totals, level)
	type row = study.Contribution
	return []table.Column{
		table.Strings("factor", each(factors, func(f factor) string { return f.Key })),
		table.Floats("contribution", each(rows, func(r row) float64 { return r.Mean })),
		table.Floats("low", each(rows, func(r row) float64 { return r.Low })),
		table.Floats("high", each(rows, func(r row) float64 { return r.High })),
		table.Floats("share", each(rows, func(r row) float64 { return r.Share })),
		table.Floats("share_low", each(rows, func(r row) float64 { return r.ShareLow })),
		table.Floats("share_high", each(rows, func(r row) float64 { return r.ShareHigh })),
		table.Floats("all_off", slices.Repeat([]float64{totals[0].Mean()}, len(rows))),
		table.Floats("all_on", slices.Repeat([]float64{totals[len(totals)-1].Mean()}, len(rows))),
	}
}

func combinationColumns(points []gridPoint, totals []study.Sample) []table.Column {
	columns := each(parameterNames(points), func(name string) table.Column {
		return table.Cells(name, each(points, func(point gridPoint) table.Cell { return point.cell(name) }))
	})
	return append(columns, table.Floats("value", each(totals, study.Sample.Mean)), table.Floats("value_sd", each(totals, study.Sample.SD)))
}

// measuredTotal is a total by name, or else a script's function of a result.
type measuredTotal struct {
	name     string
	function starlark.Callable
}

func toMeasuredTotal(value starlark.Value) (measuredTotal, error) {
	if name, ok := starlark.AsString(value); ok {
		return measuredTotal{name: name}, nil
	}
	function, err := call.As[starlark.Callable]("the name of a total, or a function of a result")(value)
	return measuredTotal{function: function}, err
}

// of has a value for each run, or a single one for them all.
func (t measuredTotal) of(thread *starlark.Thread, outcome study.Outcome, branched bool) (study.Sample, error) {
	if outcome.Err != nil {
		return nil, outcome.Err
	}
	if t.function == nil {
		return completeSample(outcome.Runs, t.name)
	}
	plain := newResult(outcome.Model, outcome.Runs)
	var result starlark.Value = plain
	if branched {
		result = branchedResult{plain}
	}
	value, err := starlark.Call(thread, t.function, starlark.Tuple{result}, nil)
	if err != nil {
		return nil, err
	}
	values := make(study.Sample, 1)
	if !call.IsList(value) {
		values[0], err = call.Number(value)
	} else if values, err = call.List(call.Number)(value); err == nil && len(values) != len(outcome.Runs) {
		err = fmt.Errorf("want a number, or one for each of the %s", count(len(outcome.Runs), "run", "runs"))
	}
	if err != nil {
		return nil, fmt.Errorf("%s returned %s: %w", t.function.Name(), call.Brief(value), err)
	}
	return values, nil
}

// completeSample insists that every run has the total.
func completeSample(runs []*sim.Result, name string) (study.Sample, error) {
	values := sampleOf(runs, name)
	lacking := slices.IndexFunc(values, math.IsNaN)
	if lacking < 0 {
		return values, nil
	}
	if known := totalNames(runs); !slices.Contains(known, name) {
		return nil, suggest.Unknown("total", name, known)
	}
	return nil, fmt.Errorf("run %d has no value of %s", runs[lacking].Number, name)
}
