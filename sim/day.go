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

	// Daytime: people meet.
	r.seed()
	r.transmit()

	// Evening: cases are reported, and the figures are final.
	r.cases.Report(r.day)
	r.register.Record(r.day, &r.ledger.Gauges)
	r.ledger.CloseDay()
	r.day++
	return nil
}
