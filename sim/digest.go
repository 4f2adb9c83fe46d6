package sim

import "github.com/cordon-sim/cordon/sim/digest"

// Digest adds the scenario, from which all else in a model follows.
func (m *Model) Digest(h *digest.Hash) { h.Add(&m.Scenario) }
