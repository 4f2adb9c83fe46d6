// Package keeper stands between a study and the host's store. It names each run by
// a digest, and makes a stored run behave as it did when it was computed.
package keeper

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"sync"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/record"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/digest"
	"github.com/cordon-sim/cordon/sim/study"
)

// keeper serves one study.
type keeper struct {
	host  *host.Host
	store *host.Store
	// number is zero for a study that runs inside another, as in a sweep's function.
	number int
	// orders counts those sent to the cluster.
	orders int

	mutex sync.Mutex
	// unkept has the runs that the cluster has tried, and could not keep.
	unkept map[digest.Sum]bool
	// trunkInputs has, by the number of the run, what its trunk read.
	trunkInputs map[int][]record.Input
	// answers saves hashing a file for each run that reads it.
	answers sync.Map
}

// New returns the keeper of one study, or nil if the host has no store. The
// contexts of the study's runs must carry a host.
func New(h *host.Host) study.Keeper {
	if h.Store == nil {
		return nil
	}
	return &keeper{host: h, store: h.Store, unkept: map[digest.Sum]bool{}, trunkInputs: map[int][]record.Input{}}
}

var models digest.Memo[sim.Model]

func keyOf(unit study.Unit) digest.Digest {
	return digest.Make(func(h *digest.Hash) {
		h.Int(sim.Version)
		h.Fields(&unit, "Model", "Leader")
		// The leader's own branch goes on with its rules, while a twin's start afresh.
		h.Add([]bool{unit.Model == nil, unit.Leader == nil, unit.Model == unit.Leader})
		for _, model := range []*sim.Model{unit.Model, unit.Leader} {
			if model != nil {
				h.Include(models.Of(model, model.Digest))
			}
		}
	})
}

func (k *keeper) Do(ctx context.Context, unit study.Unit, compute func(context.Context) (*sim.Result, error)) (*sim.Result, error) {
	key, h := keyOf(unit), host.From(ctx)
	if key.Err != nil {
		k.host.Warn("store: a scenario's runs are not kept, because " + key.Err.Error())
		return k.computed(unit)(compute(ctx))
	}
	kept, err := k.recall(key, unit)
	if err != nil {
		return nil, err
	}
	if kept != nil {
		if k.noteTrunk(unit, kept.Trace); unit.Model != nil {
			k.store.Read.Add(1)
		}
		return kept.Result, replay(kept.Trace, h)
	}
	t := k.newTracer(unit)
	result, err := k.computed(unit)(compute(t.watch(*h).Carry(ctx)))
	k.noteTrunk(unit, t.trace)
	if t.wroteFile {
		k.host.Warn("store: runs whose rule functions write files are not kept; write them once the runs are done")
	}
	if err != nil || t.wroteFile {
		k.noteUnkept(key.Sum)
		return result, err
	}
	fresh := record.Record{Result: result, Trace: t.finish()}
	noteMentions(&fresh, key.Positions)
	if err := k.store.Entries.Put(key.Sum, fresh.Pack()); err != nil {
		return nil, study.CannotKeep(err)
	}
	return result, nil
}

// computed counts an outcome on its way through.
func (k *keeper) computed(unit study.Unit) func(*sim.Result, error) (*sim.Result, error) {
	return func(result *sim.Result, err error) (*sim.Result, error) {
		if err == nil && unit.Model != nil {
			k.store.Computed.Add(1)
		}
		return result, err
	}
}

// recall returns nil if the run has to be computed.
func (k *keeper) recall(key digest.Digest, unit study.Unit) (*record.Record, error) {
	var kept record.Record
	data, err := k.store.Entries.Get(key.Sum)
	if err == nil {
		if kept, err = record.Unpack(data); err != nil || (kept.Result == nil) != (unit.Model == nil) {
			err = fmt.Errorf("the entry %s is %w", key.Sum, host.ErrDamaged)
		}
	}
	switch {
	case errors.Is(err, host.ErrDamaged):
		k.host.Note(fmt.Sprintf("store: %v, so its run is computed again", err))
		return nil, nil
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, study.CannotKeep(err)
	}
	changed := func(input record.Input) bool { return k.input(input.Kind, input.Name) != input }
	if slices.ContainsFunc(kept.Trace.Inputs, changed) || !relocate(&kept, key.Positions) {
		return nil, nil
	}
	return &kept, nil
}

func (k *keeper) noteTrunk(unit study.Unit, trace record.Trace) {
	if unit.Model == nil && len(trace.Inputs) > 0 {
		k.mutex.Lock()
		defer k.mutex.Unlock()
		k.trunkInputs[unit.Replicate.Number] = trace.Inputs
	}
}

func (k *keeper) Quiet(ctx context.Context) context.Context {
	quiet := *k.host
	quiet.Out, quiet.Warn, quiet.Store = io.Discard, func(string) {}, nil
	return quiet.Carry(ctx)
}
