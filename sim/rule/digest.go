package rule

import "github.com/cordon-sim/cordon/sim/digest"

// Digest leaves out the reader, which follows from the series.
func (t *Threshold) Digest(h *digest.Hash) { h.Fields(t, "read") }
