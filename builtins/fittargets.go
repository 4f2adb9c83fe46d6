package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/fit"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// targets are what a fit aims at: totals, or else the series of a table.
type targets struct {
	args            *call.Args
	totals, weights []call.Entry[string, float64]
	headers         headers
	// first has the moments of the first point, which those of the others must match.
	first []fit.Moment
}

func readTargets(a *call.Args) (*targets, error) {
	t := &targets{args: a, weights: call.Optional(a, "weights", call.Dict(call.Text, call.NonNegative))}
	// The roles are checked once a run has shown which series there are.
	t.headers.renamed = call.Get(a, "columns", call.Dict(call.Text, call.Text))
	if a.Value("observed").Type() != "dict" {
		t.headers.table = call.Get(a, "observed", tables.Convert)
		return t, a.Err()
	}
	t.totals = call.Get(a, "observed", call.Dict(call.Text, call.Number))
	switch {
	case a.Err() != nil:
		return nil, a.Err()
	case len(t.totals) == 0:
		return nil, errors.New(`observed is empty; write it like {"deaths": 120}`)
	case len(t.headers.renamed) > 0:
		return nil, errors.New("columns names the headers of a table, but observed is a dict of totals")
	}
	return t, nil
}

func (t *targets) regional() bool { return t.totals == nil && t.headers.has("region") }

func (t *targets) moments(model *sim.Model, runs []*sim.Result) (moments []fit.Moment, err error) {
	var names []string
	if t.totals != nil {
		names, moments, err = t.totalMoments(runs)
	} else {
		names, moments, err = t.seriesMoments(model, runs)
	}
	if err != nil {
		return nil, err
	}
	for _, weight := range t.weights {
		if !slices.Contains(names, weight.Key) {
			return nil, fmt.Errorf("weights: %w", suggest.Unknown("observed figure", weight.Key, names))
		}
	}
	if moments = slices.DeleteFunc(moments, func(m fit.Moment) bool { return m.Weight == 0 || math.IsNaN(m.Observed) }); len(moments) == 0 {
		return nil, errors.New("nothing is left to fit: every observation within the run is None, or has a weight of 0")
	}
	if t.first == nil {
		t.first = moments
	}
	if !slices.EqualFunc(moments, t.first, func(a, b fit.Moment) bool { return a.Observed == b.Observed }) {
		return nil, errors.New("the scenarios cover different observations; keep only those that lie within the run at every point")
	}
	return moments, nil
}

func (t *targets) weight(name string) float64 {
	for _, weight := range t.weights {
		if weight.Key == name {
			return weight.Value
		}
	}
	return 1
}

func (t *targets) totalMoments(runs []*sim.Result) (names []string, moments []fit.Moment, err error) {
	for _, total := range t.totals {
		values, err := completeSample(runs, total.Key)
		if err != nil {
			return nil, nil, err
		}
		names, moments = append(names, total.Key), append(moments, fit.Moment{Observed: total.Value, Weight: t.weight(total.Key), Runs: values})
	}
	return names, moments, nil
}

func (t *targets) seriesMoments(model *sim.Model, runs []*sim.Result) (names []string, moments []fit.Moment, err error) {
	h, names, err := observedSeries(t.args, runs[0])
	if err != nil {
		return nil, nil, err
	}
	rows, err := matchRows(h, model, runs[0].Nation.Days())
	if err != nil {
		return nil, nil, err
	}
	for _, name := range names {
		values, gaps, err := readObserved(h, name, rows)
		if err != nil {
			return nil, nil, err
		}
		if gaps != "" && t.first == nil {
			t.args.Host.Warn(fmt.Sprintf("%s: fit: %s has %s", t.args.Origin(), h.header(name), gaps))
		}
		read, weight := ledger.Read(name), t.weight(name)
		for _, row := range rows {
			moment := fit.Moment{Observed: values[row.Index], Weight: weight, Runs: row.simulated(read, runs)}
			if !math.IsNaN(moment.Observed) && weight > 0 && slices.ContainsFunc(moment.Runs, math.IsNaN) {
				return nil, nil, fmt.Errorf("a run has no value of %s on %s; leave that observation out", name, row.Date)
			}
			moments = append(moments, moment)
		}
	}
	return names, moments, nil
}
