package population

import (
	"github.com/cordon-sim/cordon/sim/digest"
	"github.com/cordon-sim/cordon/sim/internal/memo"
)

var digests digest.Memo[Population]

// Digest adds everybody. It reads them only once, however many scenarios share them.
func (p *Population) Digest(h *digest.Hash) {
	h.Include(digests.Of(p, func(own *digest.Hash) { own.Fields(p) }))
}

// Digest adds nothing, as a cache follows from its owner.
func (*memo.Memo[T]) Digest(*digest.Hash) {}
