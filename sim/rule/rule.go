// Package rule decides when policies are in force. Rules decide each morning,
// from the figures of the evening before.
package rule

import (
	"context"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Rule is a rule as written. It never changes, so runs can share it.
type Rule interface {
	// Offers lists the policies that the rule is known to order.
	Offers(calendar.Span) []policy.Offer
	// Regional reports whether the rule reads the figures of regions.
	Regional() bool
	// Check fails if the rule makes no sense in a frame, and warns if it can
	// never act there.
	Check(Frame) (warnings []string, err error)
	// Calendar describes the rule, for the user.
	Calendar(calendar.Span) []Entry
	// Start returns the rule's state for one run.
	Start(Frame) Decider
}

// Decider is a rule at work in one run.
type Decider interface {
	// Decide appends the day's orders. It is called once for each day, in turn.
	Decide(ctx context.Context, day int, figures *ledger.Ledger, orders []policy.Order) ([]policy.Order, error)
	// Clone returns a copy that goes on by itself.
	Clone() Decider
}

// Frame is what a rule needs to know of a scenario.
type Frame struct {
	calendar.Span
	Regions []string
	// Series names all that a condition can watch.
	Series []string
	// People is the size of the nation, and Beds bounds some of its series.
	People int
	Beds   map[string]float64

	regionIndex map[string]int
}

// NewFrame returns a frame.
func NewFrame(span calendar.Span, regions, series []string) Frame {
	index := make(map[string]int, len(regions))
	for i, name := range regions {
		index[name] = i
	}
	return Frame{Span: span, Regions: regions, Series: series, regionIndex: index}
}

// Region finds a region by its name.
func (f Frame) Region(name string) (index int, known bool) {
	index, known = f.regionIndex[name]
	return index, known
}

// Window is the days and regions in which a rule is valid.
type Window struct {
	// First and Last are included, and default to those of the run.
	First, Last calendar.When
	// Regions, if given, are the only ones in which the policy is ordered.
	Regions []string
}

func (w Window) days(span calendar.Span) (first, last int) {
	return w.First.Day(span.Start, 0), w.Last.Day(span.Start, span.Days-1)
}

func (w Window) offer(p *policy.Policy, on func(day int) bool) []policy.Offer {
	return []policy.Offer{{Policy: p, Occasion: policy.Occasion{On: on, Regions: w.Regions}}}
}

// Check fails if the window ends before it starts, as far as that shows without
// a run.
func (w Window) Check() error {
	if w.Last.Before(w.First) {
		return w.backwards()
	}
	return nil
}

func (w Window) backwards() error {
	return fmt.Errorf("end (%s) is before start (%s); swap them, or check the year", w.Last, w.First)
}

func (w Window) check(frame Frame, subject string) (warnings []string, err error) {
	for _, region := range w.Regions {
		if _, known := frame.Region(region); !known {
			return nil, fmt.Errorf("%s: %w", subject, suggest.Unknown("region", region, frame.Regions))
		}
	}
	first, last := w.days(frame.Span)
	switch {
	case w.First.Given() && w.Last.Given() && last < first:
		return nil, fmt.Errorf("%s: %w", subject, w.backwards())
	case w.Regions != nil && len(w.Regions) == 0:
		return []string{subject + " cannot act: its list of regions is empty"}, nil
	case last < 0 || first >= frame.Days:
		return []string{fmt.Sprintf("%s cannot act: its dates lie outside the run (%s)", subject, frame.Span)}, nil
	}
	return nil, nil
}

// Scopes returns the indexes of the window's regions. Without any, that is each
// region or just ledger.Nationwide.
func (w Window) Scopes(frame Frame, perRegion bool) []int {
	if w.Regions == nil && !perRegion {
		return []int{ledger.Nationwide}
	}
	names := w.Regions
	if names == nil {
		names = frame.Regions
	}
	scopes := make([]int, len(names))
	for i, name := range names {
		scopes[i], _ = frame.Region(name)
	}
	slices.Sort(scopes)
	return slices.Compact(scopes)
}
