// Package capture cuts a function off from later changes to the script, so that
// parallel runs can call it.
package capture

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

// deepestNesting stops a rule that runs a scenario with itself as a rule. Each
// level has threads of its own, so Starlark's limit on recursion never applies.
const deepestNesting = 32

// Capturer captures the functions of one thread.
type Capturer struct {
	// NewThread returns a thread that has h attached.
	NewThread func(h *host.Host) *starlark.Thread

	outer *store.Snapshot // what the thread reads, if it runs a captured function
	depth int
}

type captured struct {
	fn     starlark.Callable
	frozen *store.Snapshot
	// snapshot is frozen, and in a fork also the variables of functions that calls have made.
	snapshot *store.Snapshot
	values   []starlark.Value
	watched  []*store.Variable
	inner    Capturer
}

// Capture serves as host.Host.Capture.
func (c Capturer) Capture(fn starlark.Callable) (host.Captured, error) {
	if c.depth == deepestNesting {
		return nil, errors.New("rules are nested too deeply; does a rule run a scenario that contains it?")
	}
	copier := newCopier(c.outer)
	copied := copier.copy(fn, fn.Name()).(starlark.Callable)
	if copier.err != nil {
		return nil, copier.err
	}
	for container := range copier.snapshot.Owners {
		container.Freeze()
	}
	return &captured{
		fn: copied, frozen: copier.snapshot, snapshot: copier.snapshot, values: copier.reached, watched: copier.watched,
		inner: Capturer{NewThread: c.NewThread, outer: copier.snapshot, depth: c.depth + 1},
	}, nil
}

func (c *captured) Fork(state starlark.Tuple) (host.Captured, starlark.Tuple) {
	copier := newCopier(c.snapshot)
	copier.shared, copier.snapshot.Values = c.frozen, maps.Clone(c.frozen.Values)
	// The only failure is a variable without a value, which fails again when it is read.
	copied := copier.copy(state, "").(starlark.Tuple)
	fork := *c
	fork.snapshot = &store.Snapshot{Values: copier.snapshot.Values, Owners: c.frozen.Owners}
	fork.inner.outer = fork.snapshot
	return &fork, copied
}

func (c *captured) Values() []starlark.Value { return slices.Clone(c.values) }

func (c *captured) WarnOfChanges(h *host.Host) {
	for _, variable := range c.watched {
		if now, err := variable.Load(); err != nil || !alike(now, c.snapshot.Values[variable], map[starlark.Value]bool{}) {
			h.Warn(fmt.Sprintf("%[1]s has changed since rule(%[2]s) was made, and the rule keeps the old value; call rule(%[2]s) again to use the new one",
				variable.Name(), c.label()))
		}
	}
}

func (c *captured) label() string {
	if c.fn.Name() == "lambda" {
		return "lambda ..."
	}
	return c.fn.Name()
}
