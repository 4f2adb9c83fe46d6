package policy

import "github.com/cordon-sim/cordon/sim/digest"

// Digest leaves out the identity, which follows from the rest.
func (p *Policy) Digest(h *digest.Hash) { h.Fields(p, "identity") }
