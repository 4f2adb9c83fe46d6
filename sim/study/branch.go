package study

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"github.com/cordon-sim/cordon/sim"
)

// trunk is the days that one run of every scenario has in common.
type trunk struct {
	shared sharing
	mutex  sync.Mutex
	// run is nil while the Keeper has had every branch.
	run   *sim.Run
	fault error
}

// start begins a run of the model: on day 0 if there is no trunk.
func (t *trunk) start(quiet context.Context, model *sim.Model, replicate sim.Replicate) (*sim.Run, error) {
	if t == nil {
		return model.Start(replicate), nil
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.fault != nil {
		return nil, t.fault
	}
	if t.run == nil {
		if err := t.simulate(quiet, replicate, func() {}); err != nil {
			return nil, err
		}
	}
	return t.run.Branch(model)
}

func (t *trunk) simulate(ctx context.Context, replicate sim.Replicate, afterDay func()) error {
	run := t.shared.leader.Model.Start(replicate)
	for range t.shared.days {
		if err := t.shared.leader.step(ctx, run, replicate.Number); err != nil {
			return err
		}
		afterDay()
	}
	t.run = run
	return nil
}

// sharing says what the scenarios of a study follow before they branch. The
// zero value shares nothing.
type sharing struct {
	leader Arm
	days   int
}

func (p Plan) shareWith(leader Arm) (sharing, error) {
	span := leader.Model.Span
	day := p.Branch.Day(span.Start, 0)
	if day < 0 || day >= span.Days {
		return sharing{}, fmt.Errorf("branch = %s lies outside the run (%s)", p.Branch, span)
	}
	return sharing{leader, day}, nil
}

// eachRun calls work for run k of each of some scenarios. Trunks are grown as
// many at a time as there are jobs, and dropped before the next. They count as
// the beginning of the study's runs from firstRun on.
func (p Plan) eachRun(ctx context.Context, shared sharing, scenarios, firstRun int, afterSharedDay func(),
	work func(ctx context.Context, scenario, k int, from *trunk) error,
) error {
	if shared.days == 0 || scenarios == 0 {
		return Each(ctx, scenarios*p.Runs, p.Jobs, func(ctx context.Context, i int) error { return work(ctx, i/p.Runs, i%p.Runs, nil) })
	}
	for first := 0; first < p.Runs; first += p.Jobs {
		trunks := make([]*trunk, min(p.Jobs, p.Runs-first))
		stunted := Each(ctx, len(trunks), p.Jobs, func(ctx context.Context, k int) (err error) {
			trunks[k], err = p.grow(ctx, shared, firstRun+first+k, afterSharedDay)
			return err
		})
		// Runs before a failed trunk go on, so that the error does not depend on the jobs.
		grown := 0
		for grown < len(trunks) && trunks[grown] != nil {
			grown++
		}
		err := Each(ctx, grown*scenarios, p.Jobs, func(ctx context.Context, i int) error {
			return work(ctx, i%scenarios, first+i/scenarios, trunks[i/scenarios])
		})
		if err := cmp.Or(err, stunted); err != nil {
			return err
		}
	}
	return nil
}

// grow simulates the shared days of the ith run of the study.
func (p Plan) grow(ctx context.Context, shared sharing, i int, afterDay func()) (*trunk, error) {
	if p.Enter != nil {
		ctx, _ = p.Enter(ctx, i) // The run is left when its branch ends.
	}
	t := &trunk{shared: shared}
	_, err := p.keeper().Do(ctx, p.unit(nil, shared, i), func(ctx context.Context) (*sim.Result, error) {
		return nil, t.simulate(ctx, p.replicate(i), afterDay)
	})
	if err != nil {
		return nil, err
	}
	for day := 0; t.run == nil && day < shared.days; day++ {
		afterDay()
	}
	return t, nil
}
