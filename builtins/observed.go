package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/study"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var besideMethod = &call.Builtin{
	Name: "beside",
	Doc: "Sets observations beside the runs, by date. For each series, the table has observed_NAME, the runs' mean NAME, and their quantiles " +
		"NAME_q05 and NAME_q95. Rows outside the run are left out, and gaps are reported.",
	Params: []call.Param{
		{Name: "observed", Doc: "a table with dates, columns named like daily series, and optionally region"},
		{Name: "columns", Default: "{}", Doc: `the table's own headers where they differ, like {"incidence": "Inzidenz"}`},
	},
	Example: `seen = table({"date": ["2020-03-20", "2020-04-01"], "incidence": [40, 310]})
print(run(scenario(population(size = 20000), days = 40), runs = 5).beside(seen))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		r, branched := resultOf(a.Receiver)
		h, wanted, err := observedSeries(a, r.runs[0])
		if err != nil {
			return nil, err
		}
		runs := r.runs
		if h.has("region") {
			if branched {
				return nil, errBranchedDetail
			}
			if runs, err = r.withDetail(a); err != nil {
				return nil, err
			}
		}
		rows, err := matchRows(h, r.model, runs[0].Nation.Days())
		if err != nil {
			return nil, err
		}
		columns := keyColumns(h, r.model, rows)
		for _, name := range wanted {
			more, gaps, err := besideColumns(h, name, runs, rows)
			if err != nil {
				return nil, err
			}
			if columns = append(columns, more...); gaps != "" {
				a.Host.Warn(fmt.Sprintf("%s: beside: %s has %s", a.Origin(), h.header(name), gaps))
			}
		}
		return tableOf(columns)
	},
}

// observedSeries reads the arguments observed and columns, and names the daily
// series of a run that the table has.
func observedSeries(a *call.Args, run *sim.Result) (h headers, names []string, err error) {
	series := slices.Concat(ledger.HealthNames(), run.Gauges.Names())
	h = call.Get(a, "columns", toHeaders(call.Get(a, "observed", tables.Convert), append([]string{"region"}, series...)...))
	if a.Err() != nil {
		return h, nil, a.Err()
	}
	if names = slices.DeleteFunc(series, func(name string) bool { return !h.has(name) }); len(names) == 0 {
		return h, nil, errors.New(`no column is named like a daily series; say which is which, like columns = {"new_cases": "cases"}`)
	}
	return h, names, nil
}

// observation is a row of a user's table that falls within a run.
type observation struct {
	dated.Row
	day, region int
}

// matchRows returns the rows within a run's first days, by region and date.
func matchRows(h headers, model *sim.Model, days int) (rows []observation, err error) {
	dates, err := dated.Column(h.table)
	if err != nil {
		return nil, err
	}
	all, err := dated.All(dates)
	if err != nil {
		return nil, err
	}
	regions := slices.Repeat([]int{ledger.Nationwide}, len(all))
	if h.has("region") {
		regions, err = readColumn(h, "region", func(value starlark.Value) (int, error) {
			name, err := toLabel(value)
			region, known := model.Frame().Region(name)
			if err == nil && !known {
				err = suggest.Unknown("region", name, model.People.RegionNames)
			}
			return region, err
		})
		if err != nil {
			return nil, err
		}
	}
	for _, row := range all {
		if day := int(row.Date - model.Span.Start); day >= 0 && day < days {
			rows = append(rows, observation{row, day, regions[row.Index]})
		}
	}
	if len(all) == 0 {
		return nil, errors.New("the table has no rows")
	} else if len(rows) == 0 {
		return nil, fmt.Errorf("the observations (%s to %s) do not overlap the run (%s)", all[0].Date, all[len(all)-1].Date, model.Span)
	}
	slices.SortStableFunc(rows, func(a, b observation) int { return a.region - b.region })
	for _, region := range byRegion(rows) {
		if err := dated.Distinct(region); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func byRegion(rows []observation) (regions [][]dated.Row) {
	for i, row := range rows {
		if i == 0 || row.region != rows[i-1].region {
			regions = append(regions, nil)
		}
		regions[len(regions)-1] = append(regions[len(regions)-1], row.Row)
	}
	return regions
}

func keyColumns(h headers, model *sim.Model, rows []observation) []table.Column {
	columns := []table.Column{
		wholeColumn("day", len(rows), func(i int) int { return rows[i].day }),
		table.Computed("date", len(rows), func(i int) table.Cell { return table.DateCell(rows[i].Date) }),
	}
	if h.has("region") {
		names := labelCells(model.People.RegionNames)
		columns = append(columns, table.Computed("region", len(rows), func(i int) table.Cell { return names[rows[i].region] }))
	}
	return columns
}

// readObserved returns a series by the table's rows, and says what gaps it has within the run.
func readObserved(h headers, name string, rows []observation) (values []float64, gaps string, err error) {
	if values, err = readColumn(h, name, toNumberOrNaN); err != nil {
		return nil, "", err
	}
	known := slices.DeleteFunc(slices.Clone(rows), func(row observation) bool { return math.IsNaN(values[row.Index]) })
	for _, region := range byRegion(known) {
		gaps = cmp.Or(gaps, dated.Gaps(region))
	}
	return values, gaps, nil
}

// simulated returns what each run has in place of the observation.
func (o observation) simulated(read ledger.Reader, runs []*sim.Result) study.Sample {
	return each(runs, func(run *sim.Result) float64 {
		return read(&ledger.Ledger{Nation: run.Nation, Regions: run.Regions, Gauges: run.Gauges}, o.region, o.day)
	})
}

func besideColumns(h headers, name string, runs []*sim.Result, rows []observation) (columns []table.Column, gaps string, err error) {
	values, gaps, err := readObserved(h, name, rows)
	if err != nil {
		return nil, "", err
	}
	read := ledger.Read(name)
	samples := each(rows, func(row observation) study.Sample { return row.simulated(read, runs) })
	return []table.Column{
		numberColumn("observed_"+name, true, len(rows), func(i int) float64 { return values[rows[i].Index] }),
		table.Floats(name, each(samples, study.Sample.Mean)),
		table.Floats(name+"_q05", each(samples, func(s study.Sample) float64 { return s.Quantile(0.05) })),
		table.Floats(name+"_q95", each(samples, func(s study.Sample) float64 { return s.Quantile(0.95) })),
	}, gaps, nil
}

func toNumberOrNaN(value starlark.Value) (float64, error) {
	if value == starlark.None {
		return math.NaN(), nil
	}
	return call.Number(value)
}
