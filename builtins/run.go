package builtins

import (
	"context"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/keeper"
	"github.com/cordon-sim/cordon/builtins/internal/relay"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

const mostRuns = 1_000_000

var seedParam = call.Param{Name: "seed", Default: "1", Doc: "the same seed gives the same runs, however many are asked for"}

var runBuiltin = &call.Builtin{
	Name: "run",
	Doc:  "Runs a scenario, on all cores. The result has the tables daily, totals, summary and episodes, and the method by.",
	Params: []call.Param{
		{Name: "scenario", Doc: "what to run"},
		{Name: "runs", Default: "1", Doc: "how many replicates"},
		seedParam,
	},
	Example: `print(run(scenario(population(size = 10000), days = 200), runs = 5).summary)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		scenario, plan := call.Get(a, "scenario", toScenario), readPlan(a)
		if a.Err() != nil {
			return nil, a.Err()
		}
		results, err := simulate(*a.Host, "run", plan, study.Arm{Model: scenario.model})
		if err != nil {
			return nil, err
		}
		return newResult(scenario.model, results[0]), nil
	},
}

var compareBuiltin = &call.Builtin{
	Name: "compare",
	Doc:  "Runs scenarios with the same random numbers, and gives a table with a row for each: the means of its main totals.",
	Params: []call.Param{
		{Name: "scenarios", Doc: "a dict from name to scenario, or to a result that is already there"},
		{Name: "runs", Default: "10", Doc: "replicates of each"},
		seedParam,
		{Name: "totals", Default: "None", Doc: `the columns wanted, like ["deaths", "deaths_sd", "peak_icu"]`},
		branchParam,
	},
	Example: `base = scenario(population(size = 10000), days = 200)
masks = base.replace(rules = [schedule(policy("masks", reduce_transmission(by = 0.4)))])
print(compare({"nothing": base, "masks": masks}, runs = 5))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		wanted := call.Optional(a, "totals", toTotalNames)
		names, results, err := runAll(a, "compare", 1)
		if err != nil {
			return nil, err
		}
		known := totalNames(slices.Concat(results...))
		headers, err := chooseTotals(wanted, withDeathsSD(mainTotals(known)), withSDs(known))
		if err != nil {
			return nil, err
		}
		return tableOf(append([]table.Column{table.Cells("scenario", labelCells(names))}, meanColumns(results, headers)...))
	},
}

func readPlan(a *call.Args) study.Plan {
	return study.Plan{Runs: call.Get(a, "runs", call.Whole(1, mostRuns)), Seed: call.Get(a, "seed", toSeed)}
}

// runAll returns the runs of each entry of the argument scenarios, which must
// have at least the fewest entries.
func runAll(a *call.Args, label string, fewest int) (names []string, results [][]*sim.Result, err error) {
	if value := a.Value("scenarios"); value.Type() != "dict" {
		return nil, nil, call.Want(`a dict that names the scenarios, like {"nothing": base, "masks": masked}`, value)
	}
	entries, plan := call.Get(a, "scenarios", call.Dict(toLabel, toContender)), readBranchingPlan(a)
	if a.Err() != nil {
		return nil, nil, a.Err()
	}
	if len(entries) < fewest {
		return nil, nil, fmt.Errorf(`give at least %s, like {"nothing": base, "masks": masked}`,
			[]string{"one scenario", "two scenarios"}[fewest-1])
	}
	var arms []study.Arm
	for _, entry := range entries {
		if entry.Value.runs == nil {
			arms = append(arms, study.Arm{Name: entry.Key, Model: entry.Value.model})
		} else if plan.Branch.Given() {
			return nil, nil, fmt.Errorf("%q has been run already, and cannot branch; give its scenario instead", entry.Key)
		}
	}
	fresh, err := simulate(*a.Host, label, plan, arms...)
	if err != nil {
		return nil, nil, err
	}
	for _, entry := range entries {
		runs := entry.Value.runs
		if runs == nil {
			runs, fresh = fresh[0], fresh[1:]
		}
		names, results = append(names, entry.Key), append(results, runs)
	}
	return names, results, nil
}

// toContender accepts a result, or a scenario as a result without runs.
func toContender(value starlark.Value) (*resultValue, error) {
	if scenario, ok := value.(*scenarioValue); ok {
		return &resultValue{model: scenario.model}, nil
	}
	return call.As[*resultValue]("a scenario or a result")(value)
}

// simulate runs the arms, and stops at the first failure.
func simulate(h host.Host, label string, plan study.Plan, arms ...study.Arm) ([][]*sim.Result, error) {
	var working, kept float64
	alive := min(h.Jobs, plan.Runs*len(arms))
	if plan.Branch.Given() {
		alive += min(h.Jobs, plan.Runs)
	}
	for _, arm := range arms {
		warnOfChanges(&h, arm.Model)
		working = max(working, arm.Model.WorkingBytes(alive))
		kept += float64(float64(plan.Runs) * arm.Model.ResultBytes(plan.Detail))
	}
	if h.Store != nil && h.Store.Cluster != nil {
		working = 0
	}
	if err := h.Afford(count(plan.Runs*len(arms), "run", "runs"), working+kept); err != nil {
		return nil, err
	}
	h, release := paced(h, plan.Runs*len(arms))
	defer release()
	printed := relay.New(h.Out)
	results, err := hosted(h, label, plan, printed, func(i int, err error) {
		// What later runs printed is dropped after a failure, as with one job.
		if err == nil {
			printed.Finish(i)
		}
	}).Run(h.Context, arms...)
	if err != nil {
		return nil, err
	}
	for _, run := range slices.Concat(results...) {
		for _, warning := range run.Warnings {
			h.Warn(warning)
		}
	}
	return results, nil
}

// hosted ties a plan to the host. Run i prints to leg i, and then calls leave.
func hosted(h host.Host, label string, plan study.Plan, printed *relay.Relay, leave func(i int, err error)) study.Plan {
	h.NoteSeed(label, plan.Seed, plan.Skipped+1, plan.Skipped+plan.Runs)
	plan.Jobs, plan.Keeper = h.Jobs, keeper.New(&h)
	plan.Progress = func(done, total int) { h.Progress(label, done, total) }
	plan.Enter = func(ctx context.Context, i int) (context.Context, func(error)) {
		own := h
		own.Out, own.Store = printed.Leg(i), nil // What a rule runs is part of its own run.
		return own.Carry(ctx), func(err error) { leave(i, err) }
	}
	return plan
}

func warnOfChanges(h *host.Host, model *sim.Model) {
	for _, r := range model.Rules {
		if function, ok := r.(*functionRule); ok {
			function.captured.WarnOfChanges(h)
		}
	}
}
