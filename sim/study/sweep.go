package study

import (
	"cmp"
	"context"
	"fmt"
	"sync/atomic"

	"github.com/cordon-sim/cordon/sim"
)

const (
	// runsPerJob sizes a batch. More leave cores idle less often, and fewer keep
	// fewer populations in memory.
	runsPerJob = 8
	// pointsPerTrunk sizes a batch that branches. Each grows its own trunks, so
	// that neither all scenarios nor all trunks are in memory at once.
	pointsPerTrunk = 16
	// stepsPerRun is the unit of a sweep's progress, since the days of later
	// points are not yet known.
	stepsPerRun = 100
)

// Outcome is what is kept of one point of a sweep.
type Outcome struct {
	// Runs hold only their replicate, totals, caveat and warnings, unless the sweep is
	// Complete. They are nil if the point failed.
	Runs []*sim.Result
	// Model is set only if the sweep is Complete.
	Model *sim.Model
	// Err comes from building the point, or else from the first of its runs that failed.
	Err error
}

// Sweep is a row of scenarios that are built as they are needed. Its functions
// are called in the order of the points, on the goroutine that runs the sweep,
// and while no run is under way.
type Sweep struct {
	Points int
	// Complete keeps all of each result.
	Complete bool
	Build    func(point int) (*sim.Model, error)
	// Keep receives each outcome. Its error ends the sweep.
	Keep func(point int, outcome Outcome) error
}

// trial is a point whose runs are to be done.
type trial struct {
	point  int
	model  *sim.Model
	runs   []*sim.Result
	faults []error
}

// RunSweep runs every point, whether or not others fail. Only the points of one
// batch are in memory at a time.
func (p Plan) RunSweep(ctx context.Context, sweep Sweep) error {
	share, end := p.keeper().Begin()
	defer end()
	if share != nil {
		return p.runShare(ctx, share, sweep.Points, sweep.Build)
	}
	size, trunks := p.batchSize(), 0
	if p.Branch.Given() {
		trunks = (sweep.Points + size - 1) / size
	}
	meter := &Meter{Total: (sweep.Points + trunks) * p.Runs * stepsPerRun, Show: p.Progress}
	defer meter.Finish()
	var shared sharing
	for first := 0; first < sweep.Points; first += size {
		if err := p.runBatch(ctx, sweep, first, min(first+size, sweep.Points), &shared, meter); err != nil {
			return err
		}
	}
	return nil
}

// batchSize counts points.
func (p Plan) batchSize() int {
	if p.Branch.Given() {
		return pointsPerTrunk
	}
	return (runsPerJob*p.Jobs + p.Runs - 1) / p.Runs
}

func (p Plan) runBatch(ctx context.Context, sweep Sweep, first, end int, shared *sharing, meter *Meter) error {
	outcomes := make([]Outcome, end-first)
	var trials []trial
	for point := first; point < end; point++ {
		model, err := sweep.Build(point)
		if point == 0 && p.Branch.Given() && ctx.Err() == nil {
			if err != nil {
				return fmt.Errorf("the first scenario, which the others branch from, failed: %w", err)
			}
			if *shared, err = p.shareWith(Arm{Model: model}); err != nil {
				return err
			}
		}
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case keepFailure(err) != nil: // from a study inside Build
			return err
		case err != nil:
			outcomes[point-first].Err = err
			meter.Add(p.Runs * stepsPerRun)
		default:
			trials = append(trials, trial{point, model, make([]*sim.Result, p.Runs), make([]error, p.Runs)})
		}
	}
	if err := p.keeper().Expect(ctx, p.units(trials, *shared), Span{end * p.Runs, sweep.Points * p.Runs}); err != nil {
		return err
	}
	if err := p.runTrials(ctx, trials, sweep.Complete, *shared, meter); err != nil {
		return err
	}
	for _, t := range trials {
		outcome := &outcomes[t.point-first]
		if outcome.Err = cmp.Or(t.faults...); outcome.Err == nil {
			outcome.Runs = t.runs
		}
		if sweep.Complete {
			outcome.Model = t.model
		}
	}
	for i, outcome := range outcomes {
		if err := sweep.Keep(first+i, outcome); err != nil {
			return err
		}
	}
	return nil
}

func (p Plan) runTrials(ctx context.Context, trials []trial, complete bool, shared sharing, meter *Meter) error {
	if len(trials) == 0 {
		return nil
	}
	var sharedDays atomic.Int64
	afterSharedDay := func() {
		days := int(sharedDays.Add(1))
		meter.Add(stepsPerRun*days/shared.days - stepsPerRun*(days-1)/shared.days)
	}
	return p.eachRun(ctx, shared, len(trials), trials[0].point*p.Runs, afterSharedDay, func(ctx context.Context, i, k int, from *trunk) error {
		t, days, steps := trials[i], 0, 0
		advanceTo := func(reached int) {
			meter.Add(reached - steps)
			steps = reached
		}
		defer advanceTo(stepsPerRun)
		t.faults[k] = guarded(func() error {
			result, err := p.runOne(ctx, Arm{Model: t.model}, t.point*p.Runs+k, from, func() {
				days++
				advanceTo(stepsPerRun * days / (t.model.Span.Days - shared.days))
			})
			if err == nil && !complete {
				result = &sim.Result{Replicate: result.Replicate, Totals: result.Totals, Caveat: result.Caveat, Warnings: result.Warnings}
			}
			t.runs[k] = result
			return err
		})
		return keepFailure(t.faults[k])
	})
}
