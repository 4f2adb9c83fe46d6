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
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/study"
	"github.com/cordon-sim/cordon/sim/suggest"
)

func totalNames(runs []*sim.Result) []string {
	return namesIn(runs, func(run *sim.Result) []string { return each(run.Totals, func(t ledger.Total) string { return t.Name }) })
}

// totalOf returns a total of a run. A policy that the run never heard of was in
// force for no days; any other total that it lacks is missing.
func totalOf(run *sim.Result, name string) ledger.Total {
	for _, total := range run.Totals {
		if total.Name == name {
			return total
		}
	}
	if sim.IsPolicyTotal(name) {
		return ledger.Total{Name: name}
	}
	return ledger.Total{Name: name, Value: math.NaN()}
}

// sampleOf has a value for each run, and NaN where it is missing.
func sampleOf(runs []*sim.Result, name string) study.Sample {
	return each(runs, func(run *sim.Result) float64 { return totalOf(run, name).Value })
}

func totalColumns(runs []*sim.Result) []table.Column {
	numbers := wholeColumn("run", len(runs), func(row int) int { return runs[row].Number })
	return append([]table.Column{numbers}, runColumns(runs, totalNames(runs))...)
}

// runColumns have a row for each run. A run that failed is nil.
func runColumns(runs []*sim.Result, names []string) []table.Column {
	columns := each(names, func(name string) table.Column {
		return table.Computed(name, len(runs), func(row int) table.Cell {
			if runs[row] == nil {
				return table.Cell{}
			}
			total := totalOf(runs[row], name)
			if total.Whole && !math.IsNaN(total.Value) {
				return table.IntCell(int64(total.Value))
			}
			return table.FloatCell(total.Value)
		})
	})
	return append(columns, caveatColumn(each(runs, func(run *sim.Result) string { return caveatOf(run) }))...)
}

func summaryColumns(runs []*sim.Result) []table.Column {
	names := totalNames(runs)
	samples := each(names, func(name string) study.Sample { return sampleOf(runs, name).Present() })
	quantile := func(name string, q float64) table.Column {
		return table.Floats(name, each(samples, func(s study.Sample) float64 { return s.Quantile(q) }))
	}
	return []table.Column{
		table.Strings("metric", names),
		table.Floats("mean", each(samples, study.Sample.Mean)),
		table.Floats("sd", each(samples, study.Sample.SD)),
		quantile("min", 0), quantile("q05", 0.05), quantile("q25", 0.25), quantile("median", 0.5),
		quantile("q75", 0.75), quantile("q95", 0.95), quantile("max", 1),
	}
}

// sdSuffix turns the name of a total into the header of its standard deviation.
const sdSuffix = "_sd"

// meanColumns sum up each set of runs in one row.
func meanColumns(results [][]*sim.Result, headers []string) []table.Column {
	columns := each(headers, func(header string) table.Column {
		statistic := study.Sample.Mean
		name, isSD := strings.CutSuffix(header, sdSuffix)
		if isSD {
			statistic = study.Sample.SD
		}
		return table.Floats(header, each(results, func(runs []*sim.Result) float64 { return statistic(sampleOf(runs, name).Present()) }))
	})
	return append(columns, caveatColumn(each(results, func(runs []*sim.Result) string { return caveatOf(runs...) }))...)
}

// minorTotals are shown only on request where a table must be narrow enough to read.
var minorTotals = []string{"cases", "peak_icu", "peak_icu_occupancy", "r0", "peak_unemployment", "public_debt"}

func mainTotals(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(minorTotals, name) })
}

func withDeathsSD(names []string) []string {
	return slices.Insert(slices.Clone(names), slices.Index(names, "deaths")+1, "deaths"+sdSuffix)
}

func withSDs(names []string) []string {
	return slices.Concat(names, each(names, func(name string) string { return name + sdSuffix }))
}

func toTotalNames(value starlark.Value) ([]string, error) {
	names, err := call.List(call.Text)(value)
	if err != nil {
		return nil, err
	}
	if len(names) == 0 {
		return nil, errors.New(`name at least one total, like ["deaths"]`)
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			return nil, fmt.Errorf("%q is named twice", name)
		}
	}
	return names, nil
}

// chooseTotals returns the wanted names, or else the usual ones.
func chooseTotals(wanted, usual, offered []string) ([]string, error) {
	if wanted == nil {
		return usual, nil
	}
	for _, name := range wanted {
		if !slices.Contains(offered, name) {
			return nil, suggest.Unknown("total", name, offered)
		}
	}
	return wanted, nil
}
