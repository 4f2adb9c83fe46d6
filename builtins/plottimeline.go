package builtins

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/sim/study"
)

// timeline is the figure of series over dates.
func (r *plotRequest) timeline() (f figure.Figure, err error) {
	f.X = figure.Axis{Name: "date", Dates: true}
	days, runs := make([][][]dated.Row, len(r.sources)), []int{}
	for i, source := range r.sources {
		if days[i], err = r.daysOf(source); err != nil {
			return f, source.blame(err)
		}
		runs = append(runs, slices.Max(append(each(days[i], func(rows []dated.Row) int { return len(rows) }), 1)))
	}
	if fewest, most := slices.Min(runs), slices.Max(runs); fewest < most {
		f.Runs = fmt.Sprintf("up to %d runs", most)
	} else if most > 1 {
		f.Runs = count(most, "run", "runs")
	}
	panels := r.panels()
	shared, style := len(panels) < len(r.ys), 0
	for _, ys := range panels {
		panel := figure.Panel{Y: r.axis(r.yLabel, ys...)}
		panel.Y.Log = r.log
		for _, y := range ys {
			for i, source := range r.sources {
				values, err := source.numbers(y)
				if err != nil {
					return f, err
				}
				line := lineOver(days[i], values, runs[i] > 1)
				if line.Name, line.Style = source.name, i; shared {
					line.Name, line.Style = joinNames(source.name, y), style
					style++
				}
				if line.Name == "" && r.observed != nil && source.result != nil {
					line.Name = "simulated"
				}
				panel.Series = append(panel.Series, line)
				panel.Thresholds = append(panel.Thresholds, source.thresholdsOn(y)...)
			}
		}
		if panel.Thresholds = slices.Compact(slices.Sorted(slices.Values(panel.Thresholds))); r.given("threshold") {
			panel.Thresholds = nil
		}
		f.Panels = append(f.Panels, panel)
	}
	if f.Shades, err = r.shades(); err != nil {
		return f, err
	}
	if err := r.addObserved(f, panels); err != nil {
		return f, fmt.Errorf("observed: %w", err)
	}
	return f, nil
}

// daysOf groups a table's rows by date. Only different runs may share one.
func (r *plotRequest) daysOf(source plotSource) (days [][]dated.Row, err error) {
	t := source.table
	if t.Len() == 0 {
		return nil, nil
	}
	dates, err := dated.Column(t)
	if r.x != "" && source.result == nil {
		dates, err = t.Column(r.x)
	}
	if err != nil {
		return nil, fmt.Errorf("%w, or give x for a scatter", err)
	}
	rows, err := dated.All(dates)
	if err != nil {
		return nil, err
	}
	runs, noRuns := t.Column("run")
	latest, first := map[string]dated.Row{}, 0
	for i, row := range rows {
		run := ""
		if noRuns == nil {
			run = runs.Cell(row.Index).String()
		}
		if before, ok := latest[run]; ok && before.Date == row.Date {
			return nil, fmt.Errorf("rows %d and %d are both for %s; name the column that tells them apart as by, or filter the table",
				before.Index+1, row.Index+1, row.Date)
		}
		if latest[run] = row; i+1 == len(rows) || rows[i+1].Date != row.Date {
			days, first = append(days, rows[first:i+1]), i+1
		}
	}
	return days, nil
}

// lineOver takes the median of each day. Dates that a regular table lacks break
// the line, as missing values do.
func lineOver(days [][]dated.Row, values []float64, bands bool) (line figure.Series) {
	quantiles := []float64{0.5, 0.05, 0.95, 0.25, 0.75}
	curves := make([][]float64, len(quantiles))
	spacing := dated.Spacing(each(days, func(rows []dated.Row) dated.Row { return rows[0] }))
	add := func(x float64, sample study.Sample) {
		line.X = append(line.X, x)
		slices.Sort(sample)
		for i, q := range quantiles {
			curves[i] = append(curves[i], sample.Quantile(q))
		}
	}
	for i, rows := range days {
		if i > 0 && spacing > 0 && int(rows[0].Date-days[i-1][0].Date) >= 2*spacing {
			add(float64(rows[0].Date-1), nil)
		}
		add(float64(rows[0].Date), slices.DeleteFunc(each(rows, func(row dated.Row) float64 { return values[row.Index] }), math.IsNaN))
	}
	if line.Y = curves[0]; bands {
		line.Bands = []figure.Band{{Low: curves[1], High: curves[2]}, {Low: curves[3], High: curves[4]}}
	}
	return line
}
