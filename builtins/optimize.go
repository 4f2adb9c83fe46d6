package builtins

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/search"
	"github.com/cordon-sim/cordon/sim/study"
)

const mostSearchPoints = 10_000

var optimizeBuiltin = &call.Builtin{
	Name: "optimize",
	Doc: "Searches parameters for the least mean of a total under limits on others, or for the frontier of two totals. " +
		"The table has a row for each point found: its parameters, its totals with intervals, and whether each limit holds. " +
		"Those figures come from fresh runs under seed + 1, which the search never saw.",
	Params: []call.Param{
		{Name: "function", Doc: "takes the parameters by name, and returns a scenario"},
		{Name: "parameters", Doc: "a dict from name to (low, high), (low, start, high), a range of whole numbers, or a list of choices"},
		{Name: "minimize", Default: "None", Doc: "the name of a total, or a list of two for their frontier"},
		{Name: "limits", Default: "[]", Doc: `each like below("deaths", 100) for a mean, or (below("peak_icu_occupancy", 100), 0.95) for a share of runs`},
		{Name: "maximize", Default: "None", Doc: "like minimize, for totals in which most is best; the two name at most two totals"},
		{Name: "runs", Default: "None", Doc: "replicates of the most promising points; by default 20, or 3 / (1 - share) for a limit on a share, up to 300"},
		seedParam,
		{Name: "evaluations", Default: "None", Doc: "the most points to try; by default 30 for each parameter"},
		{Name: "fresh_runs", Default: "None", Doc: "replicates behind the reported figures; by default, twice runs"},
		{Name: "totals", Default: "None", Doc: `further totals to report, like ["infections"]`},
		levelParam,
	},
	Example: `base = scenario(population(size = 2000), days = 60, infections = 20)
def closed(days):
    return base.replace(rules = [schedule(policy("lockdown", close("leisure")), start = 0, end = days - 1)])
print(optimize(closed, {"days": range(1, 61)}, minimize = "lockdown_days", limits = [below("infections", 1000)], runs = 8))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		o := &optimizing{
			args: a, function: call.Get(a, "function", toScenarioFunction), parameters: call.Get(a, "parameters", toSearchParameters),
			level: call.Get(a, "level", toConfidence), places: map[string]int{},
		}
		problem, freshRuns, err := o.readProblem()
		if err != nil {
			return nil, err
		}
		defer a.Host.Progress("optimize", 1, 1)
		solution, err := problem.Solve()
		if err != nil {
			if len(solution.Points) > 0 {
				o.warn("stopped early; the best so far, not checked on fresh runs: " +
					strings.Join(each(solution.Points, func(p search.Point) string { return o.arguments(p).String() }), ", "))
			}
			return nil, err
		}
		fresh, err := o.measure(solution.Points, study.Plan{Seed: o.seed + 1, Runs: freshRuns})
		if err == nil {
			err = o.tried.reportTrouble(o.warn, originOf(o.function, a))
		}
		if err != nil {
			return nil, err
		}
		o.reportDoubts(solution, fresh)
		return tableOf(o.columns(solution.Points, fresh))
	},
}

// optimizing is a call of optimize in progress.
type optimizing struct {
	args       *call.Args
	function   starlark.Callable
	parameters []searchParameter
	searchAims
	seed  int
	level float64

	// tried has each point once, at its place, with all its runs or its fault.
	tried  sweepTable
	places map[string]int
	// done and expected count runs.
	done, expected int
}

func (o *optimizing) readProblem() (problem search.Problem, freshRuns int, err error) {
	a := o.args
	if o.searchAims, err = readAims(a); err != nil {
		return problem, 0, err
	}
	o.seed = call.Get(a, "seed", toSeed)
	problem = search.Problem{
		Axes: each(o.parameters, func(p searchParameter) search.Axis { return p.Value.Axis }), Goals: o.goals, Limits: o.limits,
		Runs:        cmp.Or(call.Optional(a, "runs", call.Whole(1, mostRuns)), o.usualRuns()),
		Evaluations: cmp.Or(call.Optional(a, "evaluations", call.Whole(1, mostSearchPoints)), evaluationsPerParameter*len(o.parameters)),
		Seed:        o.seed, Simulate: o.simulate,
	}
	freshRuns = cmp.Or(call.Optional(a, "fresh_runs", call.Whole(2, mostRuns)), 2*problem.Runs)
	if a.Err() != nil {
		return problem, 0, a.Err()
	}
	if o.expected = problem.ExpectedRuns() + problem.MostPoints()*freshRuns; o.expected > mostRuns {
		return problem, 0, fmt.Errorf("the search could take %d runs, which is more than %d; lower evaluations, runs or fresh_runs", o.expected, mostRuns)
	}
	o.tried.parameters = each(o.parameters, func(p searchParameter) string { return p.Key })
	if err := o.checkNames(); err != nil {
		return problem, 0, err
	}
	return problem, freshRuns, a.Host.Afford(count(o.expected, "run", "runs"), float64(o.expected)*bytesPerSweptRun)
}

func (o *optimizing) warn(message string) {
	o.args.Host.Warn(o.args.Origin() + ": optimize: " + message)
}

func (o *optimizing) arguments(point search.Point) gridPoint {
	arguments := make(gridPoint, len(point))
	for i, p := range o.parameters {
		arguments[i] = newGridArgument(p.Key, p.Value.value(point[i]))
	}
	return arguments
}

func (o *optimizing) simulate(points []search.Point, first, end int) ([]search.Figures, error) {
	outcomes, err := o.measure(points, study.Plan{Seed: o.seed, Skipped: first, Runs: end - first})
	return each(outcomes, o.figures), err
}

// figures is nil for a point that failed.
func (o *optimizing) figures(outcome study.Outcome) search.Figures {
	if outcome.Err != nil {
		return nil
	}
	return each(o.totals, func(name string) study.Sample { return sampleOf(outcome.Runs, name) })
}

// measure runs the points as one sweep.
func (o *optimizing) measure(points []search.Point, plan study.Plan) (outcomes []study.Outcome, err error) {
	if len(points) == 0 {
		return nil, nil
	}
	const stepsPerRun = 100
	a, h, runs := *o.args, *o.args.Host, len(points)*plan.Runs
	a.Host, h.Progress = &h, func(label string, done, total int) {
		o.args.Host.Progress(label, min(o.done*stepsPerRun+done*runs*stepsPerRun/total, o.expected*stepsPerRun-1), o.expected*stepsPerRun)
	}
	defer o.args.Host.Attach(a.Thread)
	batch := sweepTable{points: each(points, o.arguments), parameters: o.tried.parameters, wanted: o.totals, known: o.tried.known}
	if err := runSweep(&a, "optimize", o.function, plan, batch.points, study.Sweep{Keep: batch.keep}); err != nil {
		return nil, err
	}
	o.done, o.tried.known = o.done+runs, batch.known
	// The first points to run span the space, so a total that none of them has is a slip.
	if _, err := chooseTotals(o.totals, nil, batch.known); err != nil && batch.known != nil {
		return nil, err
	}
	for i, outcome := range batch.outcomes {
		for _, name := range o.totals {
			if outcome.Err == nil {
				_, outcome.Err = completeSample(outcome.Runs, name)
			}
		}
		o.remember(points[i], batch.points[i], outcome)
		outcomes = append(outcomes, outcome)
	}
	return outcomes, nil
}

func (o *optimizing) remember(point search.Point, arguments gridPoint, outcome study.Outcome) {
	key := fmt.Sprint(point)
	if _, known := o.places[key]; !known {
		o.places[key] = len(o.tried.points)
		o.tried.points, o.tried.outcomes = append(o.tried.points, arguments), append(o.tried.outcomes, study.Outcome{})
	}
	kept := &o.tried.outcomes[o.places[key]]
	kept.Runs, kept.Err = slices.Concat(kept.Runs, outcome.Runs), outcome.Err
}
