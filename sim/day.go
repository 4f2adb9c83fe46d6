package sim

import (
	"context"
	"fmt"
)

// Step simulates one day. The order of a day is written here and nowhere else.
func (r *Run) Step(ctx context.Context) error {
	// Morning: rules decide from last evening's figures.
	if err := r.decide(ctx); err != nil {
		return fmt.Errorf("day %d (%s): %w", r.day, r.model.Span.Date(r.day), err)
	}
	r.cases.Advance(r.day)
	r.vaccinate()
	r.takeRapidTests()

	// Daytime: people work, shop and meet.
	if r.economy != nil {
		r.economy.Step(r.day)
	}
	r.seed()
	r.transmit()

	// Evening: cases are tested for, reported and traced, and the figures are final.
	r.report()
	r.record()
	r.day++
	return nil
}
