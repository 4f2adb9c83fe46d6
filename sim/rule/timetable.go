package rule

import (
	"context"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

// Timetable orders policies by a list of periods, as a real calendar gives them.
type Timetable struct {
	Periods []Period
	Origin  string
}

// Period is one row of a timetable.
type Period struct {
	Policy *policy.Policy
	Window
	// Level scales the policy's measures, from 0 to 1.
	Level float64
}

// Offers implements Rule.
func (t *Timetable) Offers(span calendar.Span) (offers []policy.Offer) {
	days := map[*policy.Policy][]bool{}
	for _, p := range t.Periods {
		if days[p.Policy] == nil {
			on := make([]bool, span.Days)
			days[p.Policy], offers = on, append(offers, Window{}.offer(p.Policy, func(day int) bool { return on[day] })...)
		}
		first, last := p.days(span)
		for day := max(first, 0); day <= min(last, span.Days-1); day++ {
			days[p.Policy][day] = true
		}
	}
	return offers
}

// Regional implements Rule.
func (t *Timetable) Regional() bool { return false }

// Check implements Rule. Single periods may lie outside the run, but not all.
func (t *Timetable) Check(frame Frame) ([]string, error) {
	subject, inside := policy.At(t.Origin, "the calendar"), false
	for i, p := range t.Periods {
		outside, err := p.check(frame, fmt.Sprintf("%s, row %d", subject, i+1))
		if err != nil {
			return nil, err
		}
		inside = inside || outside == nil
	}
	if !inside {
		return []string{fmt.Sprintf("%s cannot act: all its rows lie outside the run (%s)", subject, frame.Span)}, nil
	}
	return nil, nil
}

// Calendar implements Rule.
func (t *Timetable) Calendar(span calendar.Span) (entries []Entry) {
	for _, offer := range t.Offers(span) {
		entry, periods := Entry{First: span.Days, Last: -1}, 0
		for _, p := range t.Periods {
			if first, last := p.days(span); p.Policy == offer.Policy && last >= 0 && first < span.Days {
				entry.First, entry.Last, periods = min(entry.First, max(first, 0)), max(entry.Last, min(last, span.Days-1)), periods+1
			}
		}
		entry.Text = fmt.Sprintf("%s, by %d rows of a calendar", offer.Policy.Name, periods)
		entries = append(entries, entry)
	}
	return entries
}

// Start implements Rule.
func (t *Timetable) Start(frame Frame) Decider {
	d := &timetabled{frame: frame}
	for i := range t.Periods {
		if p := &t.Periods[i]; p.Level > 0 {
			first, last := p.days(frame.Span)
			d.waiting = append(d.waiting, booking{Period: p, first: first, last: last})
		}
	}
	slices.SortStableFunc(d.waiting, func(a, b booking) int { return a.first - b.first })
	return d
}

type booking struct {
	*Period
	first, last int
	scopes      []int
}

type timetabled struct {
	frame            Frame
	waiting, current []booking
}

func (t *timetabled) Decide(_ context.Context, day int, _ *ledger.Ledger, orders []policy.Order) ([]policy.Order, error) {
	for ; len(t.waiting) > 0 && t.waiting[0].first <= day; t.waiting = t.waiting[1:] {
		if b := t.waiting[0]; b.last >= day {
			b.scopes = b.Scopes(t.frame, false)
			t.current = append(t.current, b)
		}
	}
	t.current = slices.DeleteFunc(t.current, func(b booking) bool { return b.last < day })
	for _, b := range t.current {
		for _, region := range b.scopes {
			orders = append(orders, policy.Order{Policy: b.Policy, Region: region, Level: b.Level, Cause: "calendar"})
		}
	}
	return orders, nil
}

func (t *timetabled) Clone() Decider { return &timetabled{t.frame, t.waiting, slices.Clone(t.current)} }
