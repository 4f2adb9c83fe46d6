package builtins

import (
	"cmp"
	"errors"
	"math"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/random"
)

var historyBuiltin = &call.Builtin{
	Name: "history",
	Doc: "A start in mid-epidemic, from reported cases. The infections behind those of the six weeks before day 0 run their course, " +
		"without contacts, and earlier ones leave people recovered.",
	Params: []call.Param{
		{Name: "cases", Doc: "a table with the columns date and cases (new ones), and optionally region; it must reach lag days into the run"},
		{Name: "detected", Default: "0.33", Unit: "share, or a series", Doc: "of infections that were reported"},
		{Name: "lag", Default: "7", Unit: "days", Doc: "from infection to report"},
		{Name: "scale", Default: "1", Doc: "how many real people one simulated person stands for"},
		{Name: "ages", Default: "None", Doc: "a dict from age band to its share of the cases; by default, age plays no part"},
		{Name: "columns", Default: "{}", Doc: `the table's own headers where they differ, like {"cases": "Anzahl"}`},
	},
	Example: `past = table({"date": date_range("2020-08-01", "2020-10-10")}).derive(cases = 2000)
scenario(population(size = 83000), start = "2020-10-01", infections = 0, history = history(past, scale = 1000))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		h := &sim.History{
			Detected: call.Get(a, "detected", toSeries(call.Between(1e-4, 1))),
			Lag:      call.Get(a, "lag", call.Whole(0, 100)),
			Scale:    call.Get(a, "scale", call.Between(1e-3, 1e9)),
		}
		h.AgeShares = call.Optional(a, "ages", func(value starlark.Value) (_ *random.Distribution, err error) {
			var shares []float64
			if h.Bands, shares, err = toShares(value, toBand); err != nil {
				return nil, err
			}
			return random.Weighted(shares), h.Bands.Complete()
		})
		columns := call.Get(a, "columns", toHeaders(call.Get(a, "cases", tables.Convert), "cases", "region"))
		if a.Err() != nil {
			return nil, a.Err()
		}
		reports, gaps, err := readReports(columns)
		if err != nil {
			return nil, err
		}
		if h.Reports = reports; gaps != "" {
			a.Host.Warn(a.Origin() + ": history: the table has " + gaps + ", which count as no cases")
		}
		return wrap(a, "history", h)
	},
}

func readReports(h headers) (reports []sim.Report, gaps string, err error) {
	dates, err := dated.Column(h.table)
	if err != nil {
		return nil, "", err
	}
	rows, err := dated.All(dates)
	if err != nil {
		return nil, "", err
	}
	if len(rows) == 0 {
		return nil, "", errors.New("the table has no rows")
	}
	// Offices correct their counts with negative ones, so those are let through.
	cases, regions := make([]float64, len(rows)), make([]string, len(rows))
	fill(&err, h, "cases", toNumberOrNaN, func(row int, n float64) { cases[row] = n })
	if h.has("region") {
		fill(&err, h, "region", toLabel, func(row int, name string) { regions[row] = name })
	}
	var names []string
	days := map[string][]dated.Row{}
	for _, row := range rows {
		if region := regions[row.Index]; !math.IsNaN(cases[row.Index]) {
			if days[region] == nil {
				names = append(names, region)
			}
			days[region] = append(days[region], row)
			reports = append(reports, sim.Report{Date: row.Date, Region: region, Cases: cases[row.Index]})
		}
	}
	for _, name := range names {
		err, gaps = cmp.Or(err, dated.Distinct(days[name])), cmp.Or(gaps, dated.Gaps(days[name]))
	}
	return reports, gaps, err
}
