package builtins

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
)

// mostSeries is as many as colours and dashes can tell apart.
const mostSeries = 30

// plotRequest is the arguments of plot.
type plotRequest struct {
	sources                             []plotSource
	ys, shaded, maximize                []string
	x, by, label, title, xLabel, yLabel string
	observed                            *table.Table
	thresholds                          []float64
	units                               map[string]string
	log, frontier                       bool
	given                               func(argument string) bool
	warn                                func(message string)
}

func readPlotRequest(a *call.Args) *plotRequest {
	text := func(name string) string { return call.Optional(a, name, call.Text) }
	r := &plotRequest{
		sources: call.Get(a, "data", toPlotSources), ys: call.Get(a, "y", call.List(call.Text)),
		x: text("x"), by: text("by"), label: text("label"), title: text("title"), xLabel: text("xlabel"), yLabel: text("ylabel"),
		observed:   call.Optional(a, "observed", tables.Convert),
		thresholds: call.Optional(a, "threshold", call.List(call.Number)),
		shaded:     call.Optional(a, "shade", call.List(toShadedPolicy)),
		log:        call.Get(a, "log", call.Bool), frontier: call.Get(a, "frontier", call.Bool),
		units: map[string]string{}, given: a.Given,
		warn: func(message string) { a.Host.Warn(a.Origin() + ": plot: " + message) },
	}
	r.maximize = call.Optional(a, "maximize", call.List(call.OneOf("axis", append([]string{r.x}, r.ys...)...)))
	for _, unit := range call.Get(a, "units", call.Dict(call.Text, call.Text)) {
		r.units[unit.Key] = unit.Value
	}
	return r
}

// captioned adds to the title any caveat that the data carry.
func (r *plotRequest) captioned() string {
	for _, source := range r.sources {
		if column, err := source.table.Column(caveatHeader); err == nil && firstKind(column) == table.String ||
			source.result != nil && caveatOf(source.result.runs...) != "" {
			return strings.TrimSpace(r.title + " (illustrative economy)")
		}
	}
	return r.title
}

func (r *plotRequest) figure() (f figure.Figure, err error) {
	scatter := r.isScatter()
	if err := r.checkArguments(scatter); err != nil {
		return f, err
	}
	if err := r.tabulate(scatter); err != nil {
		return f, err
	}
	if scatter {
		f, err = r.scatter()
	} else {
		f, err = r.timeline()
	}
	if err != nil {
		return f, err
	}
	if f.Title = r.captioned(); r.given("threshold") {
		f.Panels[0].Thresholds = r.thresholds
	}
	for _, panel := range f.Panels {
		if panel.Empty() {
			r.warn("there is nothing to show for " + panel.Y.Label())
		}
	}
	return f, nil
}

func (r *plotRequest) isScatter() bool {
	if r.x == "" || r.x == "date" {
		return false
	}
	t := r.sources[0].table
	if t == nil {
		return r.x != "day"
	}
	column, err := t.Column(r.x)
	return err != nil || firstKind(column) != table.Date
}

func (r *plotRequest) checkArguments(scatter bool) error {
	misplaced, reason := []string{"label", "frontier", "maximize", "xlabel"}, "is for a scatter; name a column of numbers as x"
	if scatter {
		misplaced, reason = []string{"observed", "shade"}, "is for a plot over dates; leave out x"
	}
	if i := slices.IndexFunc(misplaced, r.given); i >= 0 && (misplaced[i] != "frontier" || r.frontier) {
		return fmt.Errorf("%s %s", misplaced[i], reason)
	}
	switch {
	case len(r.ys) == 0:
		return errors.New("y is empty; name a series or column")
	case len(r.thresholds) > mostSeries:
		return fmt.Errorf("threshold has more than %d levels", mostSeries)
	case r.by != "" && r.sources[0].result != nil:
		return fmt.Errorf("by is for tables; write plot(result.by(%q), by = %[1]q)", r.by)
	}
	return nil
}

// tabulate gives each source its table, split as by asks.
func (r *plotRequest) tabulate(scatter bool) (err error) {
	var sources []plotSource
	for _, source := range r.sources {
		switch {
		case source.result != nil && scatter:
			source.table, err = table.New(totalColumns(source.result.runs)...)
		case source.result != nil:
			source.table, err = table.New(dailyColumns(source.result.model, source.result.runs)...)
		}
		if err != nil {
			return err
		}
		parts, err := source.split(r.by)
		if err != nil {
			return err
		}
		sources = append(sources, parts...)
	}
	r.sources = sources
	if first := sources[0].table; !r.given("y") && !first.Has(r.ys[0]) {
		if names := numericColumns(first, r.x, r.by); len(names) == 1 {
			r.ys = names
		} else if first.Len() > 0 {
			_, err := first.Column(r.ys[0])
			return fmt.Errorf("name the column to draw as y: %w", err)
		}
	}
	if n := len(sources) * len(r.ys); n > mostSeries {
		return fmt.Errorf("%d series are too many to tell apart; choose at most %d", n, mostSeries)
	}
	return nil
}
