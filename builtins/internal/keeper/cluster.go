package keeper

import (
	"context"
	"errors"
	"iter"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/sim/digest"
	"github.com/cordon-sim/cordon/sim/study"
)

// Scripts are deterministic, so a study has the same number in a cluster's task
// as in the process that sent it.

func (k *keeper) Begin() (share *study.Share, end func()) {
	s := k.store
	if s.Depth++; s.Depth == 1 {
		s.Studies++
		k.number = s.Studies
	}
	if !k.isTask() {
		return nil, func() { s.Depth-- }
	}
	s.Computed.Store(0)
	return &s.Task.Order.Share, func() { s.Task.Receipt.Computed = int(s.Computed.Load()) }
}

func (k *keeper) isTask() bool { return k.store.Task != nil && k.store.Task.Order.Study == k.number }

func (k *keeper) noteUnkept(key digest.Sum) {
	if k.isTask() {
		k.mutex.Lock()
		defer k.mutex.Unlock()
		k.store.Task.Receipt.Unkept = append(k.store.Task.Receipt.Unkept, key)
	}
}

var errAstray = errors.New("the cluster's tasks finished, but their runs are not in the store; " +
	"see that all nodes share its folder and this version of cordon, and that no data file is changing, then run again")

// Expect orders the whole rest of a sweep at the first run that is missing. Tasks
// first build only their own scenarios. If those turn out to depend on the ones
// before, a second order has them build all.
func (k *keeper) Expect(ctx context.Context, next iter.Seq2[int, study.Unit], later study.Span) error {
	for k.store.Cluster != nil && k.number > 0 {
		missing, err := k.missing(ctx, next)
		if err != nil || len(missing) == 0 {
			return err
		}
		if k.orders++; k.orders > 2 {
			return errAstray
		}
		if later.First < later.End {
			missing = append(missing, later)
		}
		receipt, err := k.store.Cluster.Compute(ctx, host.Order{Study: k.number, Share: study.Share{Runs: missing, BuildAll: k.orders > 1}}, k.host)
		if err != nil {
			return err
		}
		k.store.Remote.Add(int64(receipt.Computed))
		for _, key := range receipt.Unkept {
			k.unkept[key] = true
		}
	}
	return nil
}

// missing leaves out the runs that cannot be kept, which have to be done here.
func (k *keeper) missing(ctx context.Context, units iter.Seq2[int, study.Unit]) (spans []study.Span, err error) {
	for i, unit := range units {
		key := keyOf(unit)
		if key.Err != nil || k.unkept[key.Sum] {
			continue
		}
		switch kept, err := k.recall(key, unit); {
		case err != nil:
			return nil, err
		case ctx.Err() != nil:
			return nil, context.Cause(ctx)
		case kept != nil:
		case len(spans) > 0 && spans[len(spans)-1].End == i:
			spans[len(spans)-1].End++
		default:
			spans = append(spans, study.Span{First: i, End: i + 1})
		}
	}
	return spans, nil
}
