package builtins

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/rule"
)

// longestCalendar keeps a calendar with a row per region from flooding the screen.
const longestCalendar = 30

// describe is how a scenario prints.
func (p scenarioParts) describe(model *sim.Model) string {
	lines := []string{
		fmt.Sprintf("scenario of %s, %s", count(p.span.Days, "day", "days"), p.span),
		"  " + p.population.String(),
		"  contacts: " + cmp.Or(strings.Join(model.LayerNames(), ", "), "none"),
		"  disease: " + call.Brief(p.disease),
	}
	if p.economy != nil {
		lines = append(lines, "  economy: "+call.Brief(p.economy))
	}
	return strings.Join(append(lines, calendarOf(model)...), "\n")
}

func calendarOf(model *sim.Model) (lines []string) {
	var entries []rule.Entry
	arrival := func(o sim.Outbreak, text string) {
		day := o.Day.Day(model.Span.Start, 0)
		entries = append(entries, rule.Entry{First: max(day, 0), Last: min(day, model.Span.Days-1), Text: text})
	}
	for _, o := range model.Outbreaks {
		if o.Count > 0 {
			arrival(o, count(o.Count, "infection", "infections"))
		}
	}
	for _, v := range model.Variants {
		arrival(v.Outbreak, fmt.Sprintf("variant %s, %g times as transmissible", v.Name, v.Transmission))
	}
	for _, r := range model.Rules {
		entries = append(entries, r.Calendar(model.Span)...)
	}
	slices.SortStableFunc(entries, func(a, b rule.Entry) int { return a.First - b.First })
	for _, e := range entries[:min(len(entries), longestCalendar)] {
		dates, days := model.Span.Date(e.First).String(), fmt.Sprintf("day %d", e.First)
		if e.First > e.Last {
			dates, days = "outside the run", ""
		} else if e.First < e.Last {
			dates, days = dates+" to "+model.Span.Date(e.Last).String(), fmt.Sprintf("days %d-%d", e.First, e.Last)
		}
		lines = append(lines, fmt.Sprintf("  %-24s  %-12s  %s", dates, days, e.Text))
	}
	if more := len(entries) - longestCalendar; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more; see .rules", more))
	}
	return lines
}
