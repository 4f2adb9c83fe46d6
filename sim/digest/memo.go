package digest

import (
	"runtime"
	"sync"
	"weak"
)

// Memo remembers the digests of immutable values, without keeping them alive.
type Memo[T any] struct{ known sync.Map }

// Of returns the digest that fill gives. It calls fill once for each value.
func (m *Memo[T]) Of(value *T, fill func(*Hash)) Digest {
	type entry struct {
		once   sync.Once
		digest Digest
	}
	key := weak.Make(value)
	found, known := m.known.LoadOrStore(key, &entry{})
	if !known {
		runtime.AddCleanup(value, func(key weak.Pointer[T]) { m.known.Delete(key) }, key)
	}
	e := found.(*entry)
	e.once.Do(func() { e.digest = Make(fill) })
	return e.digest
}
