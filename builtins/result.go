package builtins

import (
	"fmt"
	"io"
	"math"
	"slices"
	"sync"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

type resultValue struct {
	immutable
	model *sim.Model
	runs  []*sim.Result

	// detailed is the runs again with their breakdowns, once those are asked for.
	mutex    sync.Mutex
	detailed []*sim.Result
}

func newResult(model *sim.Model, runs []*sim.Result) *resultValue {
	text := fmt.Sprintf(`result of %s of %s; see .summary, .totals, .daily or help(result)`,
		count(len(runs), "run", "runs"), count(runs[0].Nation.Days(), "day", "days"))
	return &resultValue{immutable: immutable{"result", text}, model: model, runs: runs}
}

func (r *resultValue) AttrNames() []string {
	return []string{"beside", "by", "daily", "economy", "episodes", "summary", "totals"}
}

func (r *resultValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "daily":
		return tableOf(withCaveat(dailyColumns(r.model, r.runs), r.runs))
	case "totals":
		return tableOf(totalColumns(r.runs))
	case "summary":
		return tableOf(withCaveat(summaryColumns(r.runs), r.runs))
	case "episodes":
		return tableOf(episodeColumns(r.model, r.runs))
	case "beside":
		return besideMethod.Method(r), nil
	case "by":
		return byMethod.Method(r), nil
	case "economy":
		return economyMethod.Method(r), nil
	}
	return nil, noAttribute(r, name)
}

var byMethod = &call.Builtin{
	Name: "by",
	Doc: "The daily counts, with a row for each run, day and group. They would fill the memory if every result kept them, " +
		"so the first call repeats the runs.",
	Params:  []call.Param{{Name: "group", Doc: `"region", "age", "occupation" or an attribute with up to 16 values; or "setting" or "layer", for where people were infected`}},
	Example: `print(run(scenario(population(size = 10000), days = 60)).by("age").tail(9))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		r := a.Receiver.(*resultValue)
		group := call.Get(a, "group", call.OneOf("group", r.model.Breakdowns()...))
		if a.Err() != nil {
			return nil, a.Err()
		}
		runs, err := r.withDetail(a)
		if err != nil {
			return nil, err
		}
		return tableOf(groupColumns(r.model, runs, group))
	},
}

func (r *resultValue) withDetail(a *call.Args) ([]*sim.Result, error) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if r.detailed == nil {
		// Rule functions have printed and warned once already.
		quiet := *a.Host
		quiet.Out, quiet.Warn = io.Discard, func(string) {}
		plan := study.Plan{Runs: len(r.runs), Seed: r.runs[0].Seed, Detail: true}
		results, err := simulate(quiet, "by", plan, study.Arm{Model: r.model})
		if err != nil {
			return nil, err
		}
		r.detailed = results[0]
	}
	return r.detailed, nil
}

func tableOf(columns []table.Column) (starlark.Value, error) {
	t, err := table.New(columns...)
	if err != nil {
		return nil, err
	}
	return tables.Value(t), nil
}

func wholeColumn(name string, rows int, at func(row int) int) table.Column {
	return table.Computed(name, rows, func(row int) table.Cell { return table.IntCell(int64(at(row))) })
}

// numberColumn takes NaN as missing. Counts are whole unless they are expected
// values, as cases can be.
func numberColumn(name string, counts bool, rows int, at func(row int) float64) table.Column {
	return table.Computed(name, rows, func(row int) table.Cell {
		x := at(row)
		if counts && x == math.Trunc(x) {
			return table.IntCell(int64(x))
		}
		return table.FloatCell(x)
	})
}

// namesIn lists the names that any of the runs has, in the order they appear.
func namesIn(runs []*sim.Result, of func(*sim.Result) []string) (names []string) {
	for _, run := range runs {
		for _, name := range of(run) {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
