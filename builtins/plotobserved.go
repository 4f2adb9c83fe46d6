package builtins

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// addObserved puts observations on top of the panels, whose ys are given.
func (r *plotRequest) addObserved(f figure.Figure, panels [][]string) error {
	if r.observed == nil {
		return nil
	}
	if r.observed.Len() == 0 {
		r.warn("observed has no rows")
		return nil
	}
	rows, err := dated.Rows(r.observed)
	if err != nil {
		return err
	}
	columns, err := r.observedColumns()
	if err != nil {
		return err
	}
	if rows = r.withinPlot(f, rows); len(rows) == 0 {
		return nil
	}
	style := 0
	for i, ys := range panels {
		for _, y := range ys {
			if columns[y] == "" {
				continue
			}
			series, err := r.observedSeries(columns[y], rows)
			if err != nil {
				return err
			}
			if series.Style = style; len(r.ys) > 1 {
				series.Name += " " + columns[y]
			}
			f.Panels[i].Series = append(f.Panels[i].Series, series)
			style++
		}
	}
	return nil
}

// observedColumns finds the column of observed for each y that has one.
func (r *plotRequest) observedColumns() (map[string]string, error) {
	columns := map[string]string{}
	for _, y := range r.ys {
		if r.observed.Has(y) {
			columns[y] = y
		}
	}
	switch numeric := numericColumns(r.observed); {
	case len(columns) > 0:
	case len(numeric) == 1 && len(r.ys) == 1:
		columns[r.ys[0]] = numeric[0]
	default:
		return nil, fmt.Errorf("cannot tell which column to draw among %s; name it %q", strings.Join(r.observed.Names(), ", "), r.ys[0])
	}
	return columns, nil
}

func (r *plotRequest) withinPlot(f figure.Figure, rows []dated.Row) []dated.Row {
	var ends []float64
	for _, line := range f.Panels[0].Series {
		if len(line.X) > 0 {
			ends = append(ends, line.X[0], line.X[len(line.X)-1])
		}
	}
	if ends == nil {
		return rows
	}
	first, last := calendar.Date(slices.Min(ends)), calendar.Date(slices.Max(ends))
	within := slices.DeleteFunc(slices.Clone(rows), func(row dated.Row) bool { return row.Date < first || row.Date > last })
	if len(within) == 0 {
		r.warn(fmt.Sprintf("observed (%s to %s) has no date within the plot (%s to %s)", rows[0].Date, rows[len(rows)-1].Date, first, last))
	}
	return within
}

func (r *plotRequest) observedSeries(column string, rows []dated.Row) (figure.Series, error) {
	series := figure.Series{Name: "observed", Kind: figure.Observed}
	values, err := costsIn(r.observed, column, false)
	if err != nil {
		return series, err
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row dated.Row) bool { return math.IsNaN(values[row.Index]) })
	if gaps := dated.Gaps(rows); gaps != "" {
		r.warn(fmt.Sprintf("observed %s has %s", column, gaps))
	} else if len(rows) == 0 {
		r.warn(fmt.Sprintf("observed %s has no value within the plot", column))
	}
	for _, row := range rows {
		series.X, series.Y = append(series.X, float64(row.Date)), append(series.Y, values[row.Index])
	}
	return series, nil
}
