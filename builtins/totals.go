package builtins

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

func totalNames(runs []*sim.Result) []string {
	return namesIn(runs, func(run *sim.Result) []string { return each(run.Totals, func(t sim.Total) string { return t.Name }) })
}

// totalOf returns a total of a run. A policy that the run never heard of was in
// force for no days; any other total that it lacks is missing.
func totalOf(run *sim.Result, name string) sim.Total {
	for _, total := range run.Totals {
		if total.Name == name {
			return total
		}
	}
	if sim.IsPolicyTotal(name) {
		return sim.Total{Name: name}
	}
	return sim.Total{Name: name, Value: math.NaN()}
}

// sampleOf has a value for each run, and NaN where it is missing.
func sampleOf(runs []*sim.Result, name string) study.Sample {
	return each(runs, func(run *sim.Result) float64 { return totalOf(run, name).Value })
}

func totalColumns(runs []*sim.Result) []table.Column {
	columns := []table.Column{wholeColumn("run", len(runs), func(row int) int { return runs[row].Number })}
	for _, name := range totalNames(runs) {
		columns = append(columns, numberColumn(name, totalOf(runs[0], name).Whole, len(runs),
			func(row int) float64 { return totalOf(runs[row], name).Value }))
	}
	return columns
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

// meanColumns sum up each set of runs in one row, narrow enough to read.
func meanColumns(results [][]*sim.Result) (columns []table.Column) {
	column := func(header, name string, statistic func(study.Sample) float64) table.Column {
		return table.Floats(header, each(results, func(runs []*sim.Result) float64 { return statistic(sampleOf(runs, name).Present()) }))
	}
	for _, name := range totalNames(slices.Concat(results...)) {
		if !slices.Contains([]string{"cases", "peak_icu", "r0"}, name) {
			columns = append(columns, column(name, name, study.Sample.Mean))
		}
		if name == "deaths" {
			columns = append(columns, column("deaths_sd", name, study.Sample.SD))
		}
	}
	return columns
}
