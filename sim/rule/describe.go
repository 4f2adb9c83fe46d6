package rule

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Entry is a line of a scenario's calendar: what may happen from day First to
// day Last. Those lie within the run; if First is after Last, nothing does.
type Entry struct {
	First, Last int
	Text        string
}

func (w Window) entry(span calendar.Span, subject string, details ...string) []Entry {
	const mostNamed = 5
	if len(w.Regions) > mostNamed {
		details = append(details, fmt.Sprintf("in %d regions", len(w.Regions)))
	} else if w.Regions != nil {
		details = append(details, "in "+strings.Join(w.Regions, ", "))
	}
	first, last := w.days(span)
	text := strings.Join(slices.DeleteFunc(append([]string{subject}, details...), func(s string) bool { return s == "" }), "; ")
	return []Entry{{max(first, 0), min(last, span.Days-1), text}}
}

func mention(relevant bool, format string, n int) string {
	if !relevant {
		return ""
	}
	return fmt.Sprintf(format, n)
}

// Calendar implements Rule.
func (s *Schedule) Calendar(span calendar.Span) []Entry {
	var weekdays string
	if s.Weekdays != calendar.EveryDay {
		weekdays = s.Weekdays.String()
	}
	var weeks []string
	for _, on := range s.Weeks {
		weeks = append(weeks, map[bool]string{true: "on", false: "off"}[on])
	}
	if weeks != nil {
		weeks[0] = "weeks " + weeks[0]
	}
	return s.entry(span, s.Policy.Name, weekdays, strings.Join(weeks, ", "), mention(s.PhaseIn > 1, "phased in over %d days", s.PhaseIn))
}

// Calendar implements Rule.
func (t *Trigger) Calendar(span calendar.Span) []Entry {
	subject := fmt.Sprintf("%s if %s", t.Policy.Name, t.On)
	if t.StartOn {
		subject = fmt.Sprintf("%s at first, and again if %s", t.Policy.Name, t.On)
	}
	if t.Off != nil {
		subject += fmt.Sprintf(", until %s", t.Off)
	}
	if t.PerRegion {
		subject += "; per region"
	}
	return t.entry(span, subject,
		mention(t.MinDays > 1, "at least %d days", t.MinDays),
		mention(t.Delay > 0, "%d days' delay", t.Delay),
		mention(t.OffDelay > 0, "%d days' delay in lifting", t.OffDelay),
		mention(t.Every > 1, "checked every %d days", t.Every),
		mention(t.PhaseIn > 1, "phased in over %d days", t.PhaseIn))
}

// Calendar implements Rule.
func (tiers Tiers) Calendar(span calendar.Span) (entries []Entry) {
	for i, tier := range tiers {
		entry := tier.Calendar(span)[0]
		entry.Text = fmt.Sprintf("tier %d: %s", i+1, entry.Text)
		entries = append(entries, entry)
	}
	return entries
}
