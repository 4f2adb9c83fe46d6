package builtins

import (
	"errors"

	"github.com/cordon-sim/cordon/builtins/internal/record"
	"github.com/cordon-sim/cordon/sim/digest"
)

// These are the values that a rule function can capture, and that reflection
// would misjudge.

// Digest is the same whether the runs were computed or stored.
func (r *resultValue) Digest(h *digest.Hash) {
	h.Add(r.model)
	h.Int(int64(len(r.runs)))
	for _, run := range r.runs {
		figures := *run
		figures.Warnings = nil // They name positions, and no script can read them.
		h.Add(record.Record{Result: &figures}.Pack())
	}
}

var errLive = errors.New("a rule function reads a live simulation; give it the numbers that it needs instead")

// Digest fails, since a simulation changes.
func (*simulationValue) Digest(h *digest.Hash) { h.Fail(errLive) }

// Digest fails, since today is a view into a run.
func (*todayValue) Digest(h *digest.Hash) { h.Fail(errLive) }
