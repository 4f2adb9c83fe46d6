package builtins

import (
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/figure"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/rule"
	"github.com/cordon-sim/cordon/sim/suggest"
)

func toShadedPolicy(value starlark.Value) (string, error) {
	if p, err := toPolicy(value); err == nil {
		return p.Name, nil
	}
	name, ok := starlark.AsString(value)
	if !ok {
		return "", call.Want("a policy or its name", value)
	}
	return name, nil
}

// shades has the policies to shade that were ever in force.
func (r *plotRequest) shades() (shades []figure.Shade, err error) {
	var known []string
	for i, source := range r.sources {
		if source.result == nil {
			continue
		}
		for _, name := range policiesIn(source.result.runs) {
			known = append(known, name)
			if !slices.Contains(r.shaded, name) && (r.given("shade") || onlyScheduled(source.result, name)) {
				continue
			}
			if shares := sharesUnder(source.result, name); slices.ContainsFunc(shares, func(share float64) bool { return share > 0 }) {
				first := float64(source.result.model.Span.Start)
				shades = append(shades, figure.Shade{Name: joinNames(source.name, name), Style: i, First: first, Shares: shares})
			}
		}
	}
	for _, name := range r.shaded {
		if !slices.Contains(known, name) {
			return nil, fmt.Errorf("shade: %w", suggest.Unknown("policy", name, slices.Compact(slices.Sorted(slices.Values(known)))))
		}
	}
	if len(shades) > mostSeries {
		return nil, fmt.Errorf("%d policies are too many to shade; choose some with shade = [...]", len(shades))
	}
	return shades, nil
}

// onlyScheduled reports whether the calendar alone decides on a policy.
func onlyScheduled(result *resultValue, name string) (scheduled bool) {
	for _, r := range result.model.Rules {
		for _, offer := range r.Offers(result.model.Span) {
			if offer.Policy.Name != name {
				continue
			}
			switch r.(type) {
			case *rule.Trigger, rule.Tiers, *functionRule:
				return false
			}
			scheduled = true
		}
	}
	return scheduled
}

// sharesUnder is the share of people under a policy each day, over all runs.
func sharesUnder(result *resultValue, name string) []float64 {
	shares := make([]float64, result.runs[0].Nation.Days())
	for day := range shares {
		for _, run := range result.runs {
			if share := run.Gauges.At(name, day); !math.IsNaN(share) {
				shares[day] += share
			}
		}
		shares[day] /= float64(len(result.runs))
	}
	return shares
}

// thresholdsOn lists the levels of a series at which the source's triggers act.
func (s plotSource) thresholdsOn(series string) (levels []float64) {
	if s.result == nil {
		return nil
	}
	var triggers []*rule.Trigger
	for _, r := range s.result.model.Rules {
		switch r := r.(type) {
		case *rule.Trigger:
			triggers = append(triggers, r)
		case rule.Tiers:
			triggers = append(triggers, r...)
		}
	}
	for _, trigger := range triggers {
		for _, t := range slices.Concat(slices.Concat(trigger.On, trigger.Off)...) {
			switch {
			case t.Series != series:
			case t.Per100k:
				levels = append(levels, t.Value*float64(s.result.model.People.Size())/ledger.Per100k)
			case !trigger.PerRegion || t.National || !countsPeople(series): // A region's count is no level for the nation's.
				levels = append(levels, t.Value)
			}
		}
	}
	return levels
}

func countsPeople(series string) bool {
	return slices.ContainsFunc(ledger.Health(), func(s ledger.Series) bool { return s.Name == series && s.Whole })
}
