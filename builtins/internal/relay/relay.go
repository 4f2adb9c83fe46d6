// Package relay keeps the output of parallel work in the order of the work, so
// that what a script prints does not depend on --jobs.
package relay

import (
	"bytes"
	"io"
	"sync"
)

// Relay passes on the output of legs 0, 1, 2 and so on. The earliest leg that
// is unfinished writes straight through; later ones are held back.
type Relay struct {
	out      io.Writer
	mutex    sync.Mutex
	current  int
	held     map[int]*bytes.Buffer
	finished map[int]bool
}

// New returns a relay that writes to out.
func New(out io.Writer) *Relay {
	return &Relay{out: out, held: map[int]*bytes.Buffer{}, finished: map[int]bool{}}
}

// Leg returns the writer of one leg.
func (r *Relay) Leg(index int) io.Writer { return leg{r, index} }

// Finish ends a leg.
func (r *Relay) Finish(index int) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for r.finished[index] = true; r.finished[r.current]; {
		delete(r.finished, r.current)
		r.current++
		if held := r.held[r.current]; held != nil {
			// A broken output fails the script's next print too, which reports it.
			_, _ = held.WriteTo(r.out)
			delete(r.held, r.current)
		}
	}
}

type leg struct {
	*Relay
	index int
}

func (l leg) Write(p []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.index == l.current {
		return l.out.Write(p)
	}
	if l.held[l.index] == nil {
		l.held[l.index] = &bytes.Buffer{}
	}
	return l.held[l.index].Write(p)
}
