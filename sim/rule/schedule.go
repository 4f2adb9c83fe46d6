package rule

import (
	"context"
	"fmt"
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

const week = 7

// Schedule orders a policy by the calendar.
type Schedule struct {
	Policy *policy.Policy
	Window
	Weekdays calendar.Weekdays
	// Weeks is a repeating pattern of weeks with and without the policy. Weeks
	// run from Monday, and the pattern begins with the window's first.
	Weeks []bool
	// PhaseIn is the number of days until the policy has its full strength.
	PhaseIn int
	Origin  string
}

// Offers implements Rule.
func (s *Schedule) Offers(span calendar.Span) []policy.Offer {
	return s.offer(s.Policy, func(day int) bool { return s.level(span, day) > 0 })
}

// Regional implements Rule.
func (s *Schedule) Regional() bool { return false }

// Check implements Rule.
func (s *Schedule) Check(frame Frame) ([]string, error) {
	subject := policy.At(s.Origin, fmt.Sprintf("the schedule of %q", s.Policy.Name))
	warnings, err := s.check(frame, subject)
	if warnings != nil || err != nil {
		return warnings, err
	}
	for day := range frame.Days {
		if s.level(frame.Span, day) > 0 {
			return nil, nil
		}
	}
	return []string{subject + " cannot act: none of its weekdays and weeks falls in the run"}, nil
}

// Start implements Rule.
func (s *Schedule) Start(frame Frame) Decider {
	return scheduled{s, frame.Span, s.Scopes(frame, false)}
}

func (s *Schedule) level(span calendar.Span, day int) float64 {
	first, last := s.days(span)
	if day < first || day > last || !s.Weekdays.Includes(span.Date(day)) {
		return 0
	}
	sinceMonday := int(span.Date(first).Weekday()-time.Monday+week) % week
	if s.Weeks != nil && !s.Weeks[(day-first+sinceMonday)/week%len(s.Weeks)] {
		return 0
	}
	return phasedIn(day-first, s.PhaseIn)
}

// phasedIn rises evenly, and reaches 1 on the last day of the phase-in.
func phasedIn(daysSinceStart, phaseIn int) float64 {
	return min(1, float64(daysSinceStart+1)/float64(max(phaseIn, 1)))
}

type scheduled struct {
	*Schedule
	span   calendar.Span
	scopes []int
}

func (s scheduled) Decide(_ context.Context, day int, _ *ledger.Ledger, orders []policy.Order) ([]policy.Order, error) {
	if level := s.level(s.span, day); level > 0 {
		for _, region := range s.scopes {
			orders = append(orders, policy.Order{Policy: s.Policy, Region: region, Level: level, Cause: "schedule"})
		}
	}
	return orders, nil
}

func (s scheduled) Clone() Decider { return s }
