package builtins

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/relay"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

var sweepBuiltin = &call.Builtin{
	Name: "sweep",
	Doc: "Runs a scenario for each point of a grid, on all cores and with the same random numbers, and gives a table of parameters and totals. " +
		"A point that fails is named in a warning and in the column error, and the others are kept.",
	Params: []call.Param{
		{Name: "function", Doc: "takes the parameters by name, and returns a scenario"},
		{Name: "grid", Doc: "a dict of lists, for every combination; or the points, as a list of dicts or a table"},
		{Name: "runs", Default: "10", Doc: "replicates of each point"},
		seedParam,
		{Name: "per", Default: `"point"`, Doc: `"point" for a row of means, or "run" for a row for each point and run`},
		{Name: "totals", Default: "None", Doc: `the columns wanted, like ["deaths", "peak_icu"]; all by default`},
		branchParam,
	},
	Example: `base = scenario(population(size = 10000), days = 200)
def masked(by):
    return base.replace(rules = [schedule(policy("masks", reduce_transmission(by = by)))])
print(sweep(masked, {"by": [0.2, 0.4, 0.6]}, runs = 5, totals = ["infections", "deaths"]))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		function := call.Get(a, "function", toScenarioFunction)
		plan := readBranchingPlan(a)
		if err := affordSweep(a.Host, a.Value("grid"), plan.Runs); err != nil {
			return nil, err
		}
		points := call.Get(a, "grid", toGrid)
		found := &sweepTable{
			points: points, parameters: parameterNames(points), runs: plan.Runs,
			perRun: call.Get(a, "per", call.OneOf("choice", "point", "run")) == "run",
			wanted: call.Optional(a, "totals", toTotalNames),
		}
		if a.Err() != nil {
			return nil, a.Err()
		}
		if err := found.checkParameters(); err != nil {
			return nil, err
		}
		if err := runSweep(a, "sweep", function, plan, points, study.Sweep{Keep: found.keep}); err != nil {
			return nil, err
		}
		if err := found.reportTrouble(func(message string) { a.Host.Warn("sweep: " + message) }, originOf(function, a)); err != nil {
			return nil, err
		}
		return found.value()
	},
}

var toScenarioFunction = call.As[starlark.Callable]("a function that returns a scenario, without calling it")

// runSweep completes a sweep with the scenarios that function makes of the points, and runs it.
func runSweep(a *call.Args, label string, function starlark.Callable, plan study.Plan, points []gridPoint, sweep study.Sweep) error {
	printed := relay.New(a.Host.Out)
	h, release := paced(*a.Host, len(points)*plan.Runs)
	defer release()
	plan = hosted(h, label, plan, printed, func(i int, _ error) { printed.Finish(i) })
	sweep.Points = len(points)
	sweep.Build = func(point int) (*sim.Model, error) {
		// The function prints ahead of its first run, wherever a batch begins.
		own, firstRun := *a.Host, point*plan.Runs
		own.Out = printed.Leg(firstRun)
		own.Attach(a.Thread)
		defer a.Host.Attach(a.Thread)
		model, err := buildPoint(a.Thread, function, points[point])
		if err != nil {
			for k := range plan.Runs {
				printed.Finish(firstRun + k)
			}
			return nil, err
		}
		warnOfChanges(a.Host, model)
		return model, nil
	}
	return plan.RunSweep(h.Context, sweep)
}

func buildPoint(thread *starlark.Thread, function starlark.Callable, point gridPoint) (*sim.Model, error) {
	value, err := starlark.Call(thread, function, nil, point.keywords())
	if err != nil {
		return nil, err
	}
	scenario, err := toScenario(value)
	if err != nil {
		return nil, fmt.Errorf("%s returned %s: %w", function.Name(), call.Brief(value), err)
	}
	return scenario.model, nil
}
