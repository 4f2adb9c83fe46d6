package sim

import (
	"context"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/rule"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// steering is what has been decided by hand, beside the scenario's rules.
type steering struct {
	applied []policy.Order
	// ruled has what the rules ordered last. Those of them that are lifted stay
	// so until the rules drop them.
	ruled, lifted []policy.Order
}

func (s steering) clone() steering {
	return steering{slices.Clone(s.applied), slices.Clone(s.ruled), slices.Clone(s.lifted)}
}

// amend turns the rules' orders into the day's.
func (s *steering) amend(orders []policy.Order) []policy.Order {
	s.ruled = append(s.ruled[:0], orders...)
	s.lifted = slices.DeleteFunc(s.lifted, func(o policy.Order) bool { return !slices.ContainsFunc(orders, o.Coincides) })
	orders = slices.DeleteFunc(orders, func(o policy.Order) bool { return slices.ContainsFunc(s.lifted, o.Coincides) })
	return append(orders, s.applied...)
}

// Apply puts a policy in force from today until it is lifted, nationwide or in
// some regions.
func (r *Run) Apply(p *policy.Policy, regions []string) (warnings []string, err error) {
	known := slices.Clone(r.steering.applied)
	for _, each := range r.model.Rules {
		for _, offer := range each.Offers(r.model.Span) {
			known = append(known, policy.Order{Policy: offer.Policy})
		}
	}
	if slices.ContainsFunc(known, func(o policy.Order) bool { return o.Policy.Name == p.Name && !o.Policy.Same(p) }) {
		return nil, policy.NameClash(p.Name)
	}
	from := &rule.Schedule{Policy: p, Weekdays: calendar.EveryDay, Window: rule.Window{First: calendar.OnDay(r.day), Regions: regions}}
	if warnings, err = from.Check(r.model.frame); err != nil {
		return nil, err
	}
	more, err := r.model.world.Vet(p, from.Offers(r.model.Span)[0].Occasion)
	if err != nil {
		return nil, err
	}
	for _, region := range from.Scopes(r.model.frame, false) {
		r.steering.applied = append(r.steering.applied, policy.Order{Policy: p, Region: region, Level: 1, Cause: "applied"})
	}
	return append(warnings, more...), nil
}

// Lift ends a policy everywhere, from today. A rule that holds it can bring it
// back with its next episode.
func (r *Run) Lift(name string) error {
	if !slices.Contains(r.InForce(), name) {
		return suggest.Unknown("policy in force", name, r.InForce())
	}
	named := func(o policy.Order) bool { return o.Policy.Name == name }
	r.steering.applied = slices.DeleteFunc(r.steering.applied, named)
	for _, order := range r.steering.ruled {
		if named(order) {
			r.steering.lifted = append(r.steering.lifted, order)
		}
	}
	return nil
}

// InForce names the policies that hold anywhere, unless rules change that this morning.
func (r *Run) InForce() (names []string) {
	s := r.steering.clone()
	for _, order := range s.amend(r.steering.clone().ruled) {
		names = appendNew(names, order.Policy.Name)
	}
	return names
}

// TryStep is Step for a run that is to go on after an error, which leaves it as
// it was.
func (r *Run) TryStep(ctx context.Context) error {
	deciders, steering, register := cloneDeciders(r.deciders), r.steering.clone(), r.register.Clone()
	err := r.Step(ctx)
	if err != nil {
		r.deciders, r.steering, r.register = deciders, steering, register
	}
	return err
}

// Day returns the number of the coming day.
func (r *Run) Day() int { return r.day }

// Figures returns the ledger, which must only be read.
func (r *Run) Figures() *ledger.Ledger { return r.ledger }

// Frame returns what rules would know of the run, with what was applied by hand.
func (r *Run) Frame() rule.Frame {
	frame := r.model.frame
	frame.Series = appendNew(slices.Clone(frame.Series), slices.Concat(r.ledger.Gauges.Names(), r.InForce())...)
	return frame
}
