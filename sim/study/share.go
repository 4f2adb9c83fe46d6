package study

import (
	"context"
	"errors"
	"slices"

	"github.com/cordon-sim/cordon/sim"
)

// errShareDone ends a study of which only a share was wanted.
var errShareDone = errors.New("the share of the study is done")

// Share is the part of a study that one process computes for the Keeper.
type Share struct {
	Runs []Span
	// BuildAll builds the scenarios before those of the share too, in case
	// building one changes the next.
	BuildAll bool
	// Done is set when each of the runs has been kept, or has failed.
	Done bool
}

func (s *Share) overlaps(first, end int) bool {
	return slices.ContainsFunc(s.Runs, func(span Span) bool { return span.First < end && first < span.End })
}

// runShare leaves the faults of scenarios and runs to whoever wants their results.
func (p Plan) runShare(ctx context.Context, share *Share, points int, build func(point int) (*sim.Model, error)) error {
	var shared sharing
	var batch []trial
	size := p.batchSize()
	for point := 0; point < points && share.overlaps(point*p.Runs, points*p.Runs); point++ {
		wanted, leads := share.overlaps(point*p.Runs, (point+1)*p.Runs), point == 0 && p.Branch.Given()
		if !wanted && !leads && !share.BuildAll {
			continue
		}
		model, err := build(point)
		if leads && err == nil {
			shared, err = p.shareWith(Arm{Model: model})
		}
		if leads && err != nil || keepFailure(err) != nil {
			return err
		}
		if wanted && err == nil {
			batch = append(batch, trial{point: point, model: model})
		}
		if len(batch) == size {
			if err := p.runShareOf(ctx, share, batch, shared); err != nil {
				return err
			}
			batch = nil
		}
	}
	if err := p.runShareOf(ctx, share, batch, shared); err != nil {
		return err
	}
	share.Done = true
	return errShareDone
}

func (p Plan) runShareOf(ctx context.Context, share *Share, batch []trial, shared sharing) error {
	type job struct {
		i     int
		model *sim.Model
	}
	// Runs that branch go by their trunk, so that one is in memory at a time.
	groups := make([][]job, p.Runs)
	for i, unit := range p.units(batch, shared) {
		group := 0
		if shared.days > 0 {
			group = i % p.Runs
		}
		if share.overlaps(i, i+1) {
			groups[group] = append(groups[group], job{i, unit.Model})
		}
	}
	for _, jobs := range groups {
		if len(jobs) == 0 {
			continue
		}
		var from *trunk
		if shared.days > 0 {
			var err error
			if from, err = p.grow(ctx, shared, jobs[0].i, func() {}); keepFailure(err) != nil {
				return err
			} else if err != nil {
				from = &trunk{shared: shared, fault: err}
			}
		}
		err := Each(ctx, len(jobs), p.Jobs, func(ctx context.Context, j int) error {
			_, err := p.runOne(ctx, Arm{Model: jobs[j].model}, jobs[j].i, from, func() {})
			return keepFailure(err)
		})
		if err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// keepFailure returns err only if it is the Keeper's.
func keepFailure(err error) error {
	if failure, ok := errors.AsType[keepError](err); ok {
		return failure
	}
	return nil
}
