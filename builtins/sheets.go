package builtins

import (
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var economyMethod = &call.Builtin{
	Name: "economy",
	Doc:  "The daily figures of an io_economy, with a row for each run, day and part. Like by, the first call repeats the runs.",
	Params: []call.Param{{Name: "group", Default: `"sector"`, Doc: `"sector" or "region"; "labour", for the workers in each of nine states by region, sector and age; ` +
		`or "household", for balances and insolvency by region, sector and band of income`}},
	Example: `result = run(scenario(population(size = 10000), economy = io_economy(), days = 60))
print(result.economy("region").tail(2))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		r, by := a.Receiver.(*resultValue), call.Get(a, "group", call.Text)
		if a.Err() != nil {
			return nil, a.Err()
		}
		runs, err := r.withDetail(a)
		if err != nil {
			return nil, err
		}
		if len(runs[0].Sheets) == 0 {
			return nil, errors.New("only an io_economy that has run for a day has figures for its parts; see .daily for the whole")
		}
		known := each(runs[0].Sheets[0], func(s ledger.Sheet) string { return s.By })
		if !slices.Contains(known, by) {
			return nil, suggest.Unknown("group", by, known)
		}
		return tableOf(withCaveat(sheetColumns(r.model, runs, slices.Index(known, by)), runs))
	},
}

func sheetColumns(model *sim.Model, runs []*sim.Result, index int) []table.Column {
	first := &runs[0].Sheets[0][index]
	g := grid{model: model, runs: runs, days: runs[0].Nation.Days(), groups: len(first.Lines)}
	columns := g.keys()
	for k, key := range first.Keys {
		labels := labelCells(each(first.Lines, func(line ledger.Line) string { return line.Labels[k] }))
		columns = append(columns, table.Computed(key, g.rows(), func(row int) table.Cell { return labels[g.group(row)] }))
	}
	for k, name := range first.Columns {
		columns = append(columns, table.Computed(name, g.rows(), func(row int) table.Cell {
			if days := g.run(row).Sheets; g.day(row) < len(days) {
				return table.FloatCell(days[g.day(row)][index].At(g.group(row), k))
			}
			return table.Cell{}
		}))
	}
	return columns
}
