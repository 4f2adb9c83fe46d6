package study

import (
	"context"
	"iter"

	"github.com/cordon-sim/cordon/sim"
)

// Unit is all that decides a run.
type Unit struct {
	// Model is nil for a trunk by itself, which has no result.
	Model *sim.Model
	// Leader, unless nil, is followed for the first SharedDays.
	Leader     *sim.Model
	SharedDays int
	Replicate  sim.Replicate
}

// Span is the runs of a study from First up to End, counted from 0.
type Span struct{ First, End int }

// Keeper keeps finished runs, so that none is computed twice.
type Keeper interface {
	// Begin starts a study. With a share, the study does only that, and ends with an error.
	Begin() (share *Share, end func())
	// Expect announces the runs that are about to be done, by their place in the
	// study, so that they can be computed elsewhere first. The later ones will
	// follow, but their scenarios are not yet built.
	Expect(ctx context.Context, next iter.Seq2[int, Unit], later Span) error
	// Do returns the unit's result, and calls compute only if that is not kept.
	// Any goroutine may call it.
	Do(ctx context.Context, unit Unit, compute func(context.Context) (*sim.Result, error)) (*sim.Result, error)
	// Quiet returns a context in which rules say nothing.
	Quiet(ctx context.Context) context.Context
}

// keepError is a failure of the Keeper. Unlike that of a run, it ends a sweep.
type keepError struct{ error }

// CannotKeep makes a keepError.
func CannotKeep(err error) error { return keepError{err} }

// forgetful is the Keeper of a plan that has none.
type forgetful struct{}

func (forgetful) Begin() (*Share, func())                                  { return nil, func() {} }
func (forgetful) Expect(context.Context, iter.Seq2[int, Unit], Span) error { return nil }
func (forgetful) Quiet(ctx context.Context) context.Context                { return ctx }

func (forgetful) Do(ctx context.Context, _ Unit, compute func(context.Context) (*sim.Result, error)) (*sim.Result, error) {
	return compute(ctx)
}

func (p Plan) keeper() Keeper {
	if p.Keeper == nil {
		return forgetful{}
	}
	return p.Keeper
}

// unit describes the ith run of the study.
func (p Plan) unit(model *sim.Model, shared sharing, i int) Unit {
	unit := Unit{Model: model, Replicate: p.replicate(i)}
	if shared.days > 0 {
		unit.Leader, unit.SharedDays = shared.leader.Model, shared.days
	}
	return unit
}

// units lists the runs of some scenarios.
func (p Plan) units(trials []trial, shared sharing) iter.Seq2[int, Unit] {
	return func(yield func(int, Unit) bool) {
		for _, t := range trials {
			for i := t.point * p.Runs; i < (t.point+1)*p.Runs; i++ {
				if !yield(i, p.unit(t.model, shared, i)) {
					return
				}
			}
		}
	}
}
