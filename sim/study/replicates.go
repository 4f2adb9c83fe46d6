package study

import (
	"context"
	"fmt"
	"sync/atomic"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// Plan says how to run scenarios. Run k of every scenario gets the same random
// numbers.
type Plan struct {
	Runs, Seed, Jobs int
	// Skipped runs come before the first, so that a study can add to an earlier one.
	Skipped int
	Detail  bool
	// Branch, if given, is the morning until which every scenario follows the first.
	Branch calendar.When
	// Progress is told how much of all runs together is done.
	Progress func(done, total int)
	// Enter, if set, gives the ith run of the study the context for its rules.
	Enter func(ctx context.Context, i int) (own context.Context, leave func(error))
	// Keeper, if set, has the runs that were done before, and keeps the others.
	Keeper Keeper
}

// Arm is one scenario of a study.
type Arm struct {
	// Name may be empty if there is only one arm.
	Name  string
	Model *sim.Model
}

// Run returns the results of each arm's runs, which are numbered from 1.
func (p Plan) Run(ctx context.Context, arms ...Arm) ([][]*sim.Result, error) {
	if len(arms) == 0 {
		return nil, nil
	}
	shared, err := p.shareWith(arms[0])
	if err != nil {
		return nil, err
	}
	share, end := p.keeper().Begin()
	defer end()
	if share != nil {
		return nil, p.runShare(ctx, share, len(arms), func(arm int) (*sim.Model, error) { return arms[arm].Model, nil })
	}
	trials := make([]trial, len(arms))
	for i, arm := range arms {
		trials[i] = trial{point: i, model: arm.Model}
	}
	if err := p.keeper().Expect(ctx, p.units(trials, shared), Span{}); err != nil {
		return nil, err
	}
	meter := Meter{Total: p.Runs * shared.days, Show: p.Progress}
	results := make([][]*sim.Result, len(arms))
	for i, arm := range arms {
		results[i] = make([]*sim.Result, p.Runs)
		meter.Total += p.Runs * (arm.Model.Span.Days - shared.days)
	}
	defer meter.Finish()
	afterDay := func() { meter.Add(1) }
	return results, p.eachRun(ctx, shared, len(arms), 0, afterDay, func(ctx context.Context, arm, k int, from *trunk) (err error) {
		results[arm][k], err = p.runOne(ctx, arms[arm], arm*p.Runs+k, from, afterDay)
		return err
	})
}

func (p Plan) replicate(i int) sim.Replicate {
	return sim.Replicate{Seed: p.Seed, Number: p.Skipped + i%p.Runs + 1, Detail: p.Detail}
}

// runOne does the ith run of the study.
func (p Plan) runOne(ctx context.Context, arm Arm, i int, from *trunk, afterDay func()) (_ *sim.Result, err error) {
	if p.Enter != nil {
		var leave func(error)
		ctx, leave = p.Enter(ctx, i)
		defer func() { leave(err) }()
	}
	var shared sharing
	if from != nil {
		shared = from.shared
	}
	daysLeft := arm.Model.Span.Days - shared.days
	result, err := p.keeper().Do(ctx, p.unit(arm.Model, shared, i), func(ctx context.Context) (*sim.Result, error) {
		daysLeft = 0
		return p.compute(ctx, arm, p.replicate(i), from, afterDay)
	})
	for range daysLeft {
		afterDay()
	}
	return result, err
}

// underWay counts the runs of all studies. The last ones take the cores that the others have left.
var underWay atomic.Int64

func (p Plan) compute(ctx context.Context, arm Arm, replicate sim.Replicate, from *trunk, afterDay func()) (*sim.Result, error) {
	run, err := from.start(p.keeper().Quiet(ctx), arm.Model, replicate)
	if err != nil {
		return nil, arm.explain(replicate.Number, err)
	}
	underWay.Add(1)
	defer underWay.Add(-1)
	for ; !run.Done(); afterDay() {
		run.UseThreads(p.Jobs / int(underWay.Load()))
		if err := arm.step(ctx, run, replicate.Number); err != nil {
			return nil, err
		}
	}
	return run.Result(), nil
}

func (a Arm) step(ctx context.Context, run *sim.Run, number int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := run.Step(ctx); err != nil {
		return a.explain(number, err)
	}
	return nil
}

func (a Arm) explain(number int, err error) error {
	if a.Name == "" {
		return fmt.Errorf("run %d, %w", number, err)
	}
	return fmt.Errorf("scenario %q, run %d, %w", a.Name, number, err)
}
