package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/portable"
)

// Result is what is kept of a run.
type Result struct {
	Replicate
	Nation *ledger.Book
	// Regions, Breakdowns and Sheets are nil unless Detail was asked for.
	Regions    *ledger.Book
	Breakdowns []ledger.Breakdown
	Sheets     [][]ledger.Sheet
	// Caveat is a word that must go with the economic figures, if any.
	Caveat string
	Gauges ledger.Gauges
	// Policies names the gauges that belong to policies.
	Policies []string
	Episodes []policy.Episode
	Totals   []ledger.Total
	Warnings []string
}

// Breakdowns names the groups by which a detailed result has its counts.
func (m *Model) Breakdowns() []string {
	names := []string{"region", "age", "setting", "layer", "occupation"}
	for _, attribute := range ledger.Attributes(m.People) {
		names = append(names, attribute.Name)
	}
	return names
}

// Result returns the results of the days so far.
func (r *Run) Result() *Result {
	books := r.ledger.Clone()
	result := &Result{
		Replicate: r.replicate, Nation: books.Nation, Gauges: books.Gauges, Totals: r.healthTotals(),
		Policies: r.register.Names(), Episodes: slices.Clone(r.register.Episodes), Warnings: r.Warnings(),
	}
	if r.replicate.Detail {
		result.Regions, result.Breakdowns, result.Sheets = books.Regions, books.Breakdowns, books.Sheets
	}
	if r.economy != nil {
		result.Totals, result.Caveat = append(result.Totals, r.economy.Totals(result.Gauges)...), r.model.economy.Caveat
	}
	for _, gauge := range result.Gauges {
		if slices.Contains(result.Policies, gauge.Name) {
			result.Totals = append(result.Totals, ledger.Total{Name: gauge.Name + policySuffix, Value: portable.Sum(gauge.Values)})
		}
	}
	return result
}

// Warnings tells of what has gone amiss so far.
func (r *Run) Warnings() []string {
	warnings := slices.Clone(r.effects.Warnings)
	if r.economy != nil {
		if how, day := r.economy.Collapse(); how != "" {
			warnings = append(warnings, fmt.Sprintf("in run %d the economy collapsed on %s: %s", r.replicate.Number, r.model.Span.Date(day), how))
		}
	}
	return warnings
}

const policySuffix = "_days"

// IsPolicyTotal reports whether a total counts the days under a policy.
func IsPolicyTotal(name string) bool { return strings.HasSuffix(name, policySuffix) }

func (r *Run) healthTotals() []ledger.Total {
	sum := func(count ledger.Count) float64 { return float64(r.ledger.Nation.Sum(count, 0, 0, r.day-1)) }
	peak := func(series string) (highest float64) {
		read := ledger.Read(series)
		for day := range r.day {
			highest = max(highest, read(r.ledger, ledger.Nationwide, day))
		}
		return highest
	}
	size, occupancy := float64(r.model.People.Size()), 100.0
	if _, beds := r.model.course.Beds(r.model.People.Size()); beds > 0 {
		occupancy = 100 * peak("icu") / beds
	}
	return []ledger.Total{
		{Name: "infections", Value: sum(ledger.NewInfections), Whole: true},
		{Name: "cases", Value: r.ledger.Nation.CaseWeight * sum(ledger.NewCases), Whole: true},
		{Name: "deaths", Value: sum(ledger.NewDeaths), Whole: true},
		{Name: "attack_rate", Value: float64(r.cases.Ever()) / size},
		{Name: "mortality", Value: 100 * sum(ledger.NewDeaths) / size},
		{Name: "peak_incidence", Value: peak("incidence")},
		{Name: "peak_icu", Value: peak("icu"), Whole: true},
		{Name: "peak_icu_occupancy", Value: occupancy},
		{Name: "r0", Value: r.pioneers.r0(r.now().Tick())},
	}
}
