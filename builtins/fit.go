package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/fit"
	"github.com/cordon-sim/cordon/sim/study"
)

const evaluationsPerParameter = 30

var fitBuiltin = &call.Builtin{
	Name: "fit",
	Doc: "Estimates parameters by the method of simulated moments: it brings the mean of the runs close to observations, with the same random numbers " +
		"at every point. The table has a row for each parameter, with its estimate, standard error and interval.",
	Params: []call.Param{
		{Name: "function", Doc: "takes the parameters by name, and returns a scenario"},
		{Name: "parameters", Doc: "a dict from name to (low, high) or (low, start, high)"},
		{Name: "observed", Doc: `a table as for result.beside, or a dict of totals like {"deaths": 120}`},
		{Name: "columns", Default: "{}", Doc: `the table's own headers where they differ, like {"incidence": "Inzidenz"}`},
		{Name: "weights", Default: "None", Doc: "a dict from series or total to the weight of its squared differences; 1 where none is given"},
		{Name: "log", Default: "False", Doc: "whether to compare logarithms, of values floored at 1"},
		{Name: "runs", Default: "10", Doc: "replicates of each point"},
		seedParam,
		{Name: "evaluations", Default: "None", Doc: "the most points to run, those for the standard errors included; by default 30 for each parameter"},
		{Name: "tolerance", Default: "0.01", Doc: "the precision sought, as a share of each parameter's range"},
		levelParam,
	},
	Example: `base = scenario(population(size = 5000), days = 100, infections = 30)
def masked(by):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)))])
print(fit(masked, {"by": (0, 0.8)}, {"infections": 2000}, runs = 5))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		f := &fitting{
			args: a, function: call.Get(a, "function", toScenarioFunction), plan: readPlan(a),
			parameters: call.Get(a, "parameters", toFitParameters),
		}
		problem := fit.Problem{
			Parameters: each(f.parameters, func(p fitParameter) fit.Parameter { return p.Value }),
			Simulate:   f.simulate, Log: call.Get(a, "log", call.Bool),
			Tolerance: call.Get(a, "tolerance", call.Between(1e-6, 0.25)), Level: call.Get(a, "level", toConfidence),
		}
		if f.most = call.Optional(a, "evaluations", call.Whole(fit.FewestEvaluations(len(f.parameters)), mostRuns)); f.most == 0 {
			f.most = evaluationsPerParameter * len(f.parameters)
		}
		var err error
		if f.targets, err = readTargets(a); err != nil {
			return nil, err
		}
		problem.Evaluations, f.plan.Detail = f.most, f.targets.regional()
		a.Host.NoteSeed("fit", f.plan.Seed, 1, f.plan.Runs)
		solution, err := problem.Solve()
		a.Host.Progress("fit", 1, 1)
		if err != nil {
			f.reportBest(solution)
			return nil, err
		}
		f.reportDoubts(solution)
		return tableOf(f.columns(solution))
	},
}

type fitParameter = call.Entry[string, fit.Parameter]

func toFitParameters(value starlark.Value) ([]fitParameter, error) {
	parameters, err := call.Dict(call.Text, toFitRange)(value)
	if err == nil && len(parameters) == 0 {
		return nil, errors.New(`is empty; write it like {"by": (0, 0.8)}`)
	}
	return parameters, err
}

func toFitRange(value starlark.Value) (p fit.Parameter, err error) {
	if n := starlark.Len(value); !call.IsList(value) || n < 2 || n > 3 {
		return p, call.Want("(low, high) or (low, start, high)", value)
	}
	numbers, err := call.List(call.Number)(value)
	if err != nil {
		return p, err
	}
	p.Low, p.High = numbers[0], numbers[len(numbers)-1]
	if p.Start = float64(p.Low/2) + float64(p.High/2); len(numbers) == 3 {
		p.Start = numbers[1]
	}
	switch {
	case p.Low >= p.High || math.IsInf(p.High-p.Low, 0):
		return p, errors.New("low must be below high, by a finite amount")
	case p.Start < p.Low || p.Start > p.High:
		return p, errors.New("the start must lie between the bounds, as (low, start, high)")
	}
	return p, nil
}

// fitting is a call of fit in progress.
type fitting struct {
	args       *call.Args
	function   starlark.Callable
	parameters []fitParameter
	targets    *targets
	plan       study.Plan
	// done and most count evaluations.
	done, most int
}

func (f *fitting) simulate(values []float64) ([]fit.Moment, error) {
	const stepsPerEvaluation = 1000
	point := make(gridPoint, len(values))
	for i, value := range values {
		point[i] = newGridArgument(f.parameters[i].Key, starlark.Float(value))
	}
	model, err := buildPoint(f.args.Thread, f.function, point)
	if err != nil {
		return nil, fmt.Errorf("at %s: %w", point, err)
	}
	h := *f.args.Host
	h.OnSeed, h.Progress = nil, func(label string, done, total int) {
		f.args.Host.Progress(label, f.done*stepsPerEvaluation+done*(stepsPerEvaluation-1)/total, f.most*stepsPerEvaluation)
	}
	results, err := simulate(h, "fit", f.plan, study.Arm{Model: model})
	if err != nil {
		return nil, fmt.Errorf("at %s: %w", point, err)
	}
	f.done++
	return f.targets.moments(model, results[0])
}

func (f *fitting) warn(message string) { f.args.Host.Warn(f.args.Origin() + ": fit: " + message) }

func (f *fitting) reportBest(solution fit.Solution) {
	var values []string
	for i, e := range solution.Estimates {
		values = append(values, fmt.Sprintf("%s = %.6g", f.parameters[i].Key, e.Value))
	}
	if values != nil {
		f.warn(fmt.Sprintf("stopped after %s; the best point so far is %s, with a criterion of %.6g",
			count(solution.Evaluations, "evaluation", "evaluations"), strings.Join(values, ", "), solution.Criterion))
	}
}

func (f *fitting) reportDoubts(solution fit.Solution) {
	if !solution.Converged && slices.ContainsFunc(solution.Estimates, func(e fit.Estimate) bool { return e.Identified }) {
		f.warn(fmt.Sprintf("did not converge in %d evaluations; the table has the best point so far. Start from it, or raise evaluations", solution.Evaluations))
	}
	for i, e := range solution.Estimates {
		name, bounds := f.parameters[i].Key, f.parameters[i].Value
		side, bound := "lower", bounds.Low
		if bounds.High-e.Value < e.Value-bounds.Low {
			side, bound = "upper", bounds.High
		}
		if !e.Identified {
			f.warn(name + " is not identified, and has no standard error: near the estimate, its effect on the observed figures is nil, " +
				"lost in the noise of the runs, or mimicked by other parameters. Fix it, or add observations or runs")
		} else if e.OnBound {
			f.warn(fmt.Sprintf("%s ended on its %s bound, %g; the best value may lie beyond, and the interval is unreliable", name, side, bound))
		}
	}
}

func (f *fitting) columns(solution fit.Solution) []table.Column {
	rows := solution.Estimates
	return []table.Column{
		table.Strings("parameter", each(f.parameters, func(p fitParameter) string { return p.Key })),
		table.Floats("estimate", each(rows, func(e fit.Estimate) float64 { return e.Value })),
		table.Floats("se", each(rows, func(e fit.Estimate) float64 { return e.StandardError })),
		table.Floats("low", each(rows, func(e fit.Estimate) float64 { return e.Low })),
		table.Floats("high", each(rows, func(e fit.Estimate) float64 { return e.High })),
		table.Floats("min", each(f.parameters, func(p fitParameter) float64 { return p.Value.Low })),
		table.Floats("max", each(f.parameters, func(p fitParameter) float64 { return p.Value.High })),
		table.Floats("criterion", slices.Repeat([]float64{solution.Criterion}, len(rows))),
		wholeColumn("evaluations", len(rows), func(int) int { return solution.Evaluations }),
		table.Bools("converged", slices.Repeat([]bool{solution.Converged}, len(rows))),
	}
}
