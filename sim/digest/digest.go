// Package digest hashes values by their structure. It takes in every field,
// exported or not, so that one added later cannot be forgotten, and it fails on
// what it cannot see into, such as a function.
//
// A field that only caches what follows from the others needs the tag
// `digest:"-"`. A string field named Origin is a position in a script: it is
// listed, but not hashed.
package digest

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
)

// Sum is a SHA-256.
type Sum [sha256.Size]byte

func (s Sum) String() string { return hex.EncodeToString(s[:]) }

// Digest is the outcome of hashing some values.
type Digest struct {
	Sum Sum
	// Positions are the places in scripts that messages about the values can name.
	// Values with equal sums have as many, in the same order.
	Positions []string
	// Err says why the sum cannot stand for the values.
	Err error
}

// digester is a type that knows better than reflection what decides its behaviour.
type digester interface{ Digest(h *Hash) }

// Hash is a digest in the making.
type Hash struct {
	// Identify, unless nil, gives a number to add for each pointer, for those
	// whose identity matters as well as their content.
	Identify func(pointer any) int

	state     hash.Hash
	positions []string
	err       error
	depth     int
	scratch   []byte
}

// Make returns the digest of what fill adds.
func Make(fill func(*Hash)) Digest {
	h := &Hash{state: sha256.New()}
	fill(h)
	return Digest{Sum(h.state.Sum(nil)), h.positions, h.err}
}

// Int adds a number.
func (h *Hash) Int(n int64) {
	h.scratch = binary.AppendVarint(h.scratch[:0], n)
	h.state.Write(h.scratch)
}

// Text adds a string.
func (h *Hash) Text(text string) {
	h.Int(int64(len(text)))
	h.scratch = append(h.scratch[:0], text...)
	h.state.Write(h.scratch)
}

// Position lists a place in a script, like "lockdown.star:12".
func (h *Hash) Position(position string) { h.positions = append(h.positions, position) }

// Include adds a finished digest.
func (h *Hash) Include(d Digest) {
	h.state.Write(d.Sum[:])
	h.positions = append(h.positions, d.Positions...)
	h.Fail(d.Err)
}

// Fail spoils the digest, unless err is nil.
func (h *Hash) Fail(err error) {
	if h.err == nil {
		h.err = err
	}
}
