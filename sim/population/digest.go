package population

import (
	"github.com/cordon-sim/cordon/sim/digest"
)

var digests digest.Memo[Population]

// Digest adds everybody. It reads them only once, however many scenarios share them.
func (p *Population) Digest(h *digest.Hash) {
	h.Include(digests.Of(p, func(own *digest.Hash) { own.Fields(p) }))
}
