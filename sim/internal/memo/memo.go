// Package memo keeps values that depend on nothing but their key, so that each is built once.
package memo

import (
	"slices"
	"sync"

	"github.com/cordon-sim/cordon/sim/digest"
)

// Memo is safe for concurrent use.
type Memo[T any] struct {
	// Latest is how many values it keeps; zero for all.
	Latest  int
	mutex   sync.Mutex
	entries []*entry[T]
}

type entry[T any] struct {
	key   string
	value func() (T, error)
}

// Get returns the value for a key. A failure is not kept, since it may be an interruption.
func (m *Memo[T]) Get(key string, build func() (T, error)) (T, error) {
	e := m.find(key, build)
	value, err := e.value()
	if err != nil {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		m.entries = slices.DeleteFunc(m.entries, func(other *entry[T]) bool { return other == e })
	}
	return value, err
}

// Digest leaves the values out, since they follow from their owner.
func (*Memo[T]) Digest(*digest.Hash) {}

func (m *Memo[T]) find(key string, build func() (T, error)) *entry[T] {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if i := slices.IndexFunc(m.entries, func(e *entry[T]) bool { return e.key == key }); i >= 0 {
		return m.entries[i]
	}
	// The oldest goes first, so that its memory is free for the new one.
	if m.Latest > 0 && len(m.entries) == m.Latest {
		m.entries = slices.Delete(m.entries, 0, 1)
	}
	m.entries = append(m.entries, &entry[T]{key, sync.OnceValues(build)})
	return m.entries[len(m.entries)-1]
}
