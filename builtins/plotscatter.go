package builtins

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/study"
)

// mostLabels is as many points as can be named legibly.
const mostLabels = 40

// scatter is the figure of each y against x.
func (r *plotRequest) scatter() (f figure.Figure, err error) {
	f.X = r.axis(r.xLabel, r.x)
	for _, y := range r.ys {
		panel := figure.Panel{Y: r.axis(r.yLabel, y)}
		panel.Y.Log = r.log
		for i, source := range r.sources {
			points, err := r.pointsOf(source, f.X, panel.Y, y)
			if err != nil {
				return f, err
			}
			points.Style = i
			panel.Series = append(panel.Series, points)
		}
		if r.frontier {
			panel.Series = slices.Insert(panel.Series, 0, r.frontierOf(panel.Series, y))
		}
		f.Panels = append(f.Panels, panel)
	}
	return f, nil
}

func (r *plotRequest) pointsOf(source plotSource, xAxis, yAxis figure.Axis, y string) (figure.Series, error) {
	points := figure.Series{Name: source.name, Kind: figure.Scatter}
	xs, err := source.numbers(r.x)
	if err != nil {
		return points, err
	}
	ys, err := source.numbers(y)
	if err != nil {
		return points, err
	}
	labels, err := r.labelsOf(source.table)
	if err != nil {
		return points, fmt.Errorf("label: %w", err)
	}
	for row := range xs {
		if xAxis.Shows(xs[row]) && yAxis.Shows(ys[row]) {
			points.X, points.Y = append(points.X, xs[row]), append(points.Y, ys[row])
			if labels != nil {
				points.Labels = append(points.Labels, labels[row])
			}
		}
	}
	if left := len(xs) - len(points.X); left > 0 {
		r.warn(fmt.Sprintf("left out %s whose %s or %s is missing or off the scale", count(left, "row", "rows"), r.x, y))
	}
	return points, nil
}

func (r *plotRequest) labelsOf(t *table.Table) (labels []string, err error) {
	name := r.label
	if !r.given("label") && t.Len() <= mostLabels {
		if i := slices.IndexFunc(t.Columns(), func(c table.Column) bool { return firstKind(c) == table.String && c.Name() != r.by }); i >= 0 {
			name = t.Names()[i]
		}
	}
	if name == "" || t.Len() == 0 {
		return nil, nil
	}
	column, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	if t.Len() > mostLabels {
		return nil, fmt.Errorf("%d points are too many to name; filter the table to at most %d", t.Len(), mostLabels)
	}
	return each(slices.Collect(column.All()), table.Cell.String), nil
}

func (r *plotRequest) frontierOf(all []figure.Series, y string) figure.Series {
	var xs, ys []float64
	for _, series := range all {
		xs, ys = append(xs, series.X...), append(ys, series.Y...)
	}
	costs := func(name string, values []float64) study.Sample {
		if slices.Contains(r.maximize, name) {
			return each(values, func(value float64) float64 { return -value })
		}
		return values
	}
	line := figure.Series{Name: "efficient frontier", Kind: figure.Frontier}
	for _, row := range study.Frontier(costs(r.x, xs), costs(y, ys)) {
		line.X, line.Y = append(line.X, xs[row]), append(line.Y, ys[row])
	}
	return line
}
