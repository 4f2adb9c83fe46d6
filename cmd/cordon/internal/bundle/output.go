package bundle

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"
	"path"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/builtins/host"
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
func (o *Output) Tee(name string) io.Writer {
	o.mu.Lock()
	defer o.mu.Unlock()
	key := keyOf(name)
	o.saved[key] = &stream{sum: sha256.New()}
	return o.saved[key]
}

// CheckInput refuses a file that the script may have saved, as a bundle would
// serve one old copy in its place.
func (o *Output) CheckInput(name string) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	for saved := range o.saved {
		if strings.HasSuffix("/"+keyOf(name), "/"+saved) {
			return refuse("cannot pack %q: the script reads it after saving a file of that name; keep the table in a variable, or save under another name", name)
		}
	}
	return nil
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

// figure returns the digest of what a picture shows, or "" for any other file.
func (s *stream) figure(name string) string {
	at, extension := bytes.LastIndex(s.head, []byte(host.PictureStamp)), strings.ToLower(path.Ext(name))
	if at < 0 || int64(len(s.head)) != s.size || extension != ".png" && extension != ".svg" {
		return ""
	}
	digest := s.head[at+len(host.PictureStamp):]
	return string(digest[:min(len(digest), 2*sha256.Size)])
}
