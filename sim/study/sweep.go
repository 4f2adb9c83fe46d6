package study

import (
	"cmp"
	"context"

	"github.com/cordon-sim/cordon/sim"
)

const (
	// runsPerJob sizes a batch. More leave cores idle less often, and fewer keep
	// fewer populations in memory.
	runsPerJob = 8
	// stepsPerRun is the unit of a sweep's progress, since the days of later
	// points are not yet known.
	stepsPerRun = 100
)

// Outcome is what is kept of one point of a sweep.
type Outcome struct {
	// Runs hold only their replicate, totals and warnings. They are nil if the point failed.
	Runs []*sim.Result
	// Err comes from building the point, or else from the first of its runs that failed.
	Err error
}

// Sweep is a row of scenarios that are built as they are needed. Its functions
// are called in the order of the points, on the goroutine that runs the sweep,
// and while no run is under way.
type Sweep struct {
	Points int
	Build  func(point int) (*sim.Model, error)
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
	meter := &Meter{Total: sweep.Points * p.Runs * stepsPerRun, Show: p.Progress}
	defer meter.Finish()
	size := (runsPerJob*p.Jobs + p.Runs - 1) / p.Runs
	for first := 0; first < sweep.Points; first += size {
		if err := p.runBatch(ctx, sweep, first, min(first+size, sweep.Points), meter); err != nil {
			return err
		}
	}
	return nil
}

func (p Plan) runBatch(ctx context.Context, sweep Sweep, first, end int, meter *Meter) error {
	outcomes := make([]Outcome, end-first)
	var trials []trial
	for point := first; point < end; point++ {
		model, err := sweep.Build(point)
		switch {
		case ctx.Err() != nil:
			return context.Cause(ctx)
		case err != nil:
			outcomes[point-first].Err = err
			meter.Add(p.Runs * stepsPerRun)
		default:
			trials = append(trials, trial{point, model, make([]*sim.Result, p.Runs), make([]error, p.Runs)})
		}
	}
	err := Each(ctx, len(trials)*p.Runs, p.Jobs, func(ctx context.Context, i int) error {
		t, k := trials[i/p.Runs], i%p.Runs
		t.runs[k], t.faults[k] = p.runForTotals(ctx, t.model, t.point*p.Runs+k, meter)
		return nil
	})
	if err != nil {
		return err
	}
	for _, t := range trials {
		outcome := &outcomes[t.point-first]
		if outcome.Err = cmp.Or(t.faults...); outcome.Err == nil {
			outcome.Runs = t.runs
		}
	}
	for i, outcome := range outcomes {
		if err := sweep.Keep(first+i, outcome); err != nil {
			return err
		}
	}
	return nil
}

func (p Plan) runForTotals(ctx context.Context, model *sim.Model, i int, meter *Meter) (kept *sim.Result, err error) {
	days, steps := 0, 0
	advanceTo := func(reached int) {
		meter.Add(reached - steps)
		steps = reached
	}
	defer advanceTo(stepsPerRun)
	err = guarded(func() error {
		result, err := p.runOne(ctx, Arm{Model: model}, i, func() {
			days++
			advanceTo(stepsPerRun * days / model.Span.Days)
		})
		if err == nil {
			kept = &sim.Result{Replicate: result.Replicate, Totals: result.Totals, Warnings: result.Warnings}
		}
		return err
	})
	return kept, err
}
