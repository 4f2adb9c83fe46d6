package supervisor

import (
	"bytes"
	"io"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// Meter returns a writer that counts towards the output limit. All such writers
// share it.
func (w *Worker) Meter(out io.Writer) io.Writer { return meter{w, out} }

type meter struct {
	worker *Worker
	out    io.Writer
}

func (m meter) Write(text []byte) (int, error) {
	allowed, stop := m.worker.spend(len(text))
	if stop != nil {
		// A number that is cut short would pass for another, so keep whole lines.
		n, _ := m.out.Write(text[:bytes.LastIndexByte(text[:allowed], '\n')+1])
		return n, stop
	}
	n, err := m.out.Write(text)
	if isClosedPipe(err) {
		m.worker.mu.Lock()
		defer m.worker.mu.Unlock()
		m.worker.halt(&Stop{ExitCode: exitClosedPipe})
	}
	return n, err
}

// spend returns how many of n bytes fit, and a stop unless all do.
func (w *Worker) spend(n int) (allowed int, stop *Stop) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !w.busy {
		return n, nil // The message that ends an entry must get through.
	}
	left := max(w.Limits.Output-w.written, 0)
	if w.written += bytesize.Size(n); !w.overspent() {
		return n, nil
	}
	if w.stop == nil {
		w.halt(w.Limits.outputStop())
		w.send(event{Kind: outOfOutput})
	}
	return int(left), w.stop
}

// overspent needs the lock.
func (w *Worker) overspent() bool { return w.Limits.Output > 0 && w.written > w.Limits.Output }
