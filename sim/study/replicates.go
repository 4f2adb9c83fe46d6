package study

import (
	"context"
	"fmt"

	"github.com/cordon-sim/cordon/sim"
)

// Plan says how to run scenarios. Run k of every scenario gets the same random
// numbers.
type Plan struct {
	Runs, Seed, Jobs int
	Detail           bool
	// Progress is told how much of all runs together is done.
	Progress func(done, total int)
	// Enter, if set, gives the ith run of the study the context for its rules.
	Enter func(ctx context.Context, i int) (own context.Context, leave func(error))
}

// Arm is one scenario of a study.
type Arm struct {
	// Name may be empty if there is only one arm.
	Name  string
	Model *sim.Model
}

// Run returns the results of each arm's runs, which are numbered from 1.
func (p Plan) Run(ctx context.Context, arms ...Arm) ([][]*sim.Result, error) {
	meter := Meter{Show: p.Progress}
	results := make([][]*sim.Result, len(arms))
	for i, arm := range arms {
		results[i] = make([]*sim.Result, p.Runs)
		meter.Total += p.Runs * arm.Model.Span.Days
	}
	defer meter.Finish()
	return results, Each(ctx, len(arms)*p.Runs, p.Jobs, func(ctx context.Context, i int) (err error) {
		results[i/p.Runs][i%p.Runs], err = p.runOne(ctx, arms[i/p.Runs], i, func() { meter.Add(1) })
		return err
	})
}

// runOne does the ith run of the study.
func (p Plan) runOne(ctx context.Context, arm Arm, i int, afterDay func()) (_ *sim.Result, err error) {
	if p.Enter != nil {
		var leave func(error)
		ctx, leave = p.Enter(ctx, i)
		defer func() { leave(err) }()
	}
	number := i%p.Runs + 1
	run := arm.Model.Start(sim.Replicate{Seed: p.Seed, Number: number, Detail: p.Detail})
	for ; !run.Done(); afterDay() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := run.Step(ctx); err != nil {
			return nil, arm.explain(number, err)
		}
	}
	return run.Result(), nil
}

func (a Arm) explain(number int, err error) error {
	if a.Name == "" {
		return fmt.Errorf("run %d, %w", number, err)
	}
	return fmt.Errorf("scenario %q, run %d, %w", a.Name, number, err)
}
