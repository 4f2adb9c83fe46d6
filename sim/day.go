package sim

import (
	"context"
	"fmt"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Step simulates one day. The order of a day is written here and nowhere else.
func (r *Run) Step(ctx context.Context) error {
	// Morning: rules decide from last evening's figures.
	if err := r.decide(ctx); err != nil {
		return fmt.Errorf("day %d (%s): %w", r.day, r.model.Span.Date(r.day), err)
	}
	for r.step = range r.model.steps {
		r.takeStep()
	}
	r.record()
	r.day, r.step = r.day+1, 0
	return nil
}

// takeStep simulates a part of the day, or all of it if it has only one step.
func (r *Run) takeStep() {
	now := r.now()
	r.effects.Tick = now.Tick()
	r.cases.Advance(now.Tick())
	if now.Step == 0 {
		r.vaccinate()
		r.takeRapidTests()
		r.cases.ForgetReported()
	}
	if now.Steps > 1 {
		// In a divided day, cases isolate from the very step of their report.
		r.cases.Report(now)
		r.trace(now.Tick())
	}

	// People go to work, are paid, shop, go out and meet.
	if r.whereabouts != nil {
		r.whereabouts.Attend(now)
	}
	if r.economy != nil {
		r.economy.Step(now)
	}
	if r.whereabouts != nil {
		r.whereabouts.Roam(now)
	}
	if now.Step == 0 {
		r.seed()
	}
	r.transmit()

	// Cases are reported, tested for in the evening, and traced.
	r.cases.Report(now)
	if r.surveillance != nil && now.Last() {
		r.surveillance.Evening(now.Day)
	}
	r.trace(now.Tick() + 1)
}

func (r *Run) now() calendar.Moment {
	return calendar.Moment{Day: r.day, Step: r.step, Steps: r.model.steps}
}
