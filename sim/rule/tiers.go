package rule

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
)

// Tiers are triggers from the mildest to the strictest. Each keeps its own
// state, but only the strictest that is on orders its policy.
type Tiers []*Trigger

// Offers implements Rule.
func (tiers Tiers) Offers(span calendar.Span) (offers []policy.Offer) {
	for _, tier := range tiers {
		offers = append(offers, tier.Offers(span)...)
	}
	return offers
}

// Regional implements Rule.
func (tiers Tiers) Regional() bool { return slices.ContainsFunc(tiers, (*Trigger).Regional) }

// Check implements Rule.
func (tiers Tiers) Check(frame Frame) (warnings []string, err error) {
	for _, tier := range tiers {
		more, err := tier.Check(frame)
		if err != nil {
			return nil, err
		}
		warnings = append(warnings, more...)
	}
	return warnings, nil
}

// Start implements Rule.
func (tiers Tiers) Start(frame Frame) Decider {
	d := &tiered{covered: make([]bool, 1+len(frame.Regions))}
	for _, tier := range slices.Backward(tiers) {
		d.strictestFirst = append(d.strictestFirst, tier.Start(frame))
	}
	return d
}

type tiered struct {
	strictestFirst []Decider
	// covered marks the nation, then each region, once a tier has claimed it.
	covered []bool
}

func (t *tiered) Decide(ctx context.Context, day int, figures *ledger.Ledger, orders []policy.Order) ([]policy.Order, error) {
	clear(t.covered)
	for _, tier := range t.strictestFirst {
		claims, err := tier.Decide(ctx, day, figures, nil)
		if err != nil {
			return nil, err
		}
		for _, order := range claims {
			if scope := order.Region - ledger.Nationwide; !t.covered[scope] {
				t.covered[scope], orders = true, append(orders, order)
			}
		}
	}
	return orders, nil
}

// Validate fails unless there are tiers, in rising order, and all decide for the
// same scopes.
func (tiers Tiers) Validate() error {
	if len(tiers) == 0 {
		return errors.New("give at least one trigger")
	}
	for i, tier := range tiers[1:] {
		if earlier := tiers[i]; tier.On.milderThan(earlier.On) && tier.Delay <= earlier.Delay && tier.First == earlier.First && tier.Last == earlier.Last {
			return fmt.Errorf("%q (%s) would always override %q (%s); list the tiers from the mildest to the strictest",
				tier.Policy.Name, tier.On, earlier.Policy.Name, earlier.On)
		}
		if tier.PerRegion != tiers[0].PerRegion || !slices.Equal(tier.Regions, tiers[0].Regions) {
			return fmt.Errorf("%q and %q differ in per or regions; give every tier the same", tiers[0].Policy.Name, tier.Policy.Name)
		}
	}
	return nil
}

func (t *tiered) Clone() Decider {
	clone := &tiered{covered: slices.Clone(t.covered)}
	for _, tier := range t.strictestFirst {
		clone.strictestFirst = append(clone.strictestFirst, tier.Clone())
	}
	return clone
}
