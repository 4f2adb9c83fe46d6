package bundle

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"sync"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// largestCopy is the most of one output that is kept beside its digest.
const largestCopy = 20 * bytesize.MB

// Output takes down what a script prints and saves.
type Output struct {
	printed *stream

	mu    sync.Mutex // rule functions may save too
	saved map[string]*stream
}

// NewOutput returns an Output with nothing in it.
func NewOutput() *Output {
	return &Output{printed: &stream{sum: sha256.New()}, saved: map[string]*stream{}}
}

// Write takes printed text.
func (o *Output) Write(text []byte) (int, error) { return o.printed.Write(text) }

// Tee serves as interp.Options.Tee. As on disk, a file replaces one of its name.
func (o *Output) Tee(path string) io.Writer {
	o.mu.Lock()
	defer o.mu.Unlock()
	key := keyOf(path)
	o.saved[key] = &stream{sum: sha256.New()}
	return o.saved[key]
}

type stream struct {
	sum  hash.Hash
	size int64
	head []byte
}

func (s *stream) Write(data []byte) (int, error) {
	s.head = append(s.head, data[:min(len(data), int(largestCopy)-len(s.head))]...)
	s.size += int64(len(data))
	return s.sum.Write(data)
}

func (s *stream) digest() string { return hex.EncodeToString(s.sum.Sum(nil)) }

// isWholeText reports whether a copy would let verify show the lines that differ.
func (s *stream) isWholeText() bool {
	return int64(len(s.head)) == s.size && utf8.Valid(s.head) && !bytes.Contains(s.head, []byte{0})
}
