package rule

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

// Trigger orders a policy in answer to the figures. For the nation, or for each
// region, it goes round four states:
//
//	idle      until On holds at a check
//	pending   for Delay days, whatever the figures do
//	in force  for at least MinDays, and then until Off holds at a check
//	lapsing   still in force for OffDelay days, whatever the figures do
//
// Checks fall on the window's first day and then Every so many days. Outside
// the window the policy is never in force.
type Trigger struct {
	Policy *policy.Policy
	On     Condition
	// Off, if nil, holds whenever On does not.
	Off Condition
	Window
	Delay, OffDelay, MinDays, Every, PhaseIn int
	PerRegion                                bool
	// StartOn begins the window in force.
	StartOn bool
	Origin  string
}

// Validate fails if the trigger makes no sense in any scenario.
func (t *Trigger) Validate() error {
	if on, off, found := t.On.overlap(t.Off); found {
		fix := on
		fix.Above, fix.Days = !on.Above, off.Days
		if on.counts() && !on.Per100k {
			if fix.Value = math.Ceil(on.Value) - 1; on.Above {
				fix.Value = math.Floor(on.Value) + 1
			}
		}
		return fmt.Errorf("on (%s) and off (%s) can hold at once, so the policy would flap; "+
			"the nearest off that cannot is %s", on, off, fix)
	}
	return t.Window.Check()
}

// Offers implements Rule.
func (t *Trigger) Offers(span calendar.Span) []policy.Offer {
	first, last := t.days(span)
	return t.offer(t.Policy, func(day int) bool { return first <= day && day <= last })
}

// Regional implements Rule.
func (t *Trigger) Regional() bool { return t.PerRegion }

// Check implements Rule.
func (t *Trigger) Check(frame Frame) ([]string, error) {
	if err := cmp.Or(t.On.Check(frame.Series), t.Off.Check(frame.Series)); err != nil {
		return nil, err
	}
	subject := policy.At(t.Origin, fmt.Sprintf("the trigger of %q", t.Policy.Name))
	warnings, err := t.check(frame, subject)
	if warnings != nil || err != nil {
		return warnings, err
	}
	first, last := t.days(frame.Span)
	switch {
	case t.Off != nil && t.Off.impossible():
		return []string{fmt.Sprintf("%s is never lifted: off (%s) cannot hold; above and below are strict", subject, t.Off)}, nil
	case t.StartOn:
	case t.On.impossible():
		return []string{fmt.Sprintf("%s cannot act: on (%s) cannot hold; above and below are strict", subject, t.On)}, nil
	case max(first, 1)+t.Delay > min(last, frame.Days-1):
		return []string{subject + " cannot act: its days are over before a decision could take effect"}, nil
	}
	for _, threshold := range slices.Concat(t.On...) {
		if beds, ok := frame.Beds[threshold.Series]; ok && threshold.beyond(beds, frame.People, t.PerRegion) {
			warnings = append(warnings, fmt.Sprintf("%s: %s cannot hold, as %s counts the beds in use and these %d people have %.0f; lower the threshold, or raise %[3]s_beds",
				subject, threshold, threshold.Series, frame.People, beds))
		}
	}
	return warnings, nil
}

// Start implements Rule.
func (t *Trigger) Start(frame Frame) Decider {
	d := &triggered{Trigger: t}
	d.first, d.last = t.days(frame.Span)
	for _, region := range t.Scopes(frame, t.PerRegion) {
		s := spell{region: region}
		if t.StartOn {
			s = spell{region, d.first, never, d.first + max(t.MinDays, 1), "in force from the start"}
		}
		d.spells = append(d.spells, s)
	}
	return d
}

const never = 1 << 30

// spell is the latest episode in one scope: in force from first up to end.
type spell struct {
	region, first, end int
	// liftable is the first morning on which Off counts.
	liftable int
	cause    string
}

type triggered struct {
	*Trigger
	first, last int
	spells      []spell
}

func (t *triggered) Decide(_ context.Context, day int, figures *ledger.Ledger, orders []policy.Order) ([]policy.Order, error) {
	if day < t.first || day > t.last {
		return orders, nil
	}
	for i := range t.spells {
		s := &t.spells[i]
		if (day-t.first)%t.Every == 0 && day > figures.Nation.First() {
			t.review(s, day, figures)
		}
		if s.first <= day && day < s.end {
			orders = append(orders, policy.Order{Policy: t.Policy, Region: s.region, Level: phasedIn(day-s.first, t.PhaseIn), Cause: s.cause})
		}
	}
	return orders, nil
}

func (t *triggered) review(s *spell, day int, figures *ledger.Ledger) {
	watched := ledger.Nationwide
	if t.PerRegion {
		watched = s.region
	}
	switch {
	case day >= s.end:
		if t.On.Holds(figures, watched) {
			s.first, s.end, s.cause = day+t.Delay, never, t.On.explain(figures, watched)
			s.liftable = s.first + max(t.MinDays, 1)
		}
	case s.end == never && day >= s.liftable:
		if t.Off.Holds(figures, watched) || t.Off == nil && !t.On.Holds(figures, watched) {
			s.end = day + t.OffDelay
		}
	}
}

func (t *triggered) Clone() Decider {
	clone := *t
	clone.spells = slices.Clone(t.spells)
	return &clone
}
