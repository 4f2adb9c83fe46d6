package builtins

import (
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

var differencesBuiltin = &call.Builtin{
	Name: "differences",
	Doc: "Sets each later scenario against the first. The table has a row for each scenario and total, with both means, their difference, " +
		"its confidence interval and p. The t test is paired if the runs share their seed and number, and otherwise Welch's.",
	Params: []call.Param{
		{Name: "scenarios", Doc: "a dict from name to scenario, or to a result that is already there; the first is the baseline"},
		{Name: "runs", Default: "10", Doc: "replicates of each"},
		seedParam,
		levelParam,
		{Name: "totals", Default: "None", Doc: `the totals wanted, like ["deaths", "peak_icu"]; by default those that compare shows`},
		branchParam,
	},
	Example: `base = scenario(population(size = 10000), days = 200)
masks = base.replace(rules = [schedule(policy("masks", reduce_transmission(by = 0.4)))])
print(differences({"nothing": base, "masks": masks}, runs = 10, totals = ["infections", "deaths"]))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		level, wanted := call.Get(a, "level", toConfidence), call.Optional(a, "totals", toTotalNames)
		names, results, err := runAll(a, "differences", 2)
		if err != nil {
			return nil, err
		}
		known := totalNames(slices.Concat(results...))
		totals, err := chooseTotals(wanted, mainTotals(known), known)
		if err != nil {
			return nil, err
		}
		var rows []contrast
		for i, label := range labelCells(names)[1:] {
			for _, total := range totals {
				rows = append(rows, newContrast(label, total, results[i+1], results[0], level))
			}
		}
		return tableOf(withCaveat(contrastColumns(rows), slices.Concat(results...)))
	},
}

// contrast is one total of a scenario, set against the baseline's.
type contrast struct {
	study.TTest
	scenario       table.Cell
	total, test    string
	baseline, mean float64
}

func newContrast(scenario table.Cell, total string, runs, baseline []*sim.Result, level float64) contrast {
	c := contrast{scenario: scenario, total: total}
	x, y := sampleOf(runs, total), sampleOf(baseline, total)
	if len(runs) == len(baseline) && runs[0].Seed == baseline[0].Seed {
		// Without a complete pair, a mean that only one side has is still worth showing.
		if pairedX, pairedY := study.CompletePairs(x, y); len(pairedX) > 0 {
			x, y = pairedX, pairedY
		}
		c.test, c.TTest = "paired", study.PairedT(x, y, level)
	} else {
		c.test, c.TTest = "welch", study.Welch(x.Present(), y.Present(), level)
	}
	c.mean, c.baseline = x.Present().Mean(), y.Present().Mean()
	return c
}

func contrastColumns(rows []contrast) []table.Column {
	return []table.Column{
		table.Cells("scenario", each(rows, func(c contrast) table.Cell { return c.scenario })),
		table.Strings("metric", each(rows, func(c contrast) string { return c.total })),
		table.Floats("baseline", each(rows, func(c contrast) float64 { return c.baseline })),
		table.Floats("mean", each(rows, func(c contrast) float64 { return c.mean })),
		table.Floats("difference", each(rows, func(c contrast) float64 { return c.Difference })),
		table.Floats("low", each(rows, func(c contrast) float64 { return c.Low })),
		table.Floats("high", each(rows, func(c contrast) float64 { return c.High })),
		table.Floats("p", each(rows, func(c contrast) float64 { return c.P })),
		table.Strings("test", each(rows, func(c contrast) string { return c.test })),
	}
}
