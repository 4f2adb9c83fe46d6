package supervisor

import (
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"sync"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// Worker is the supervised process's link to its supervisor. For each entry, call
// NewContext, then Begin or BeginAgain, and at last End.
type Worker struct {
	briefing
	events  *gob.Encoder
	proceed chan struct{}
	// runtimeStderr is held so that the collector does not close it.
	runtimeStderr *os.File

	mu      sync.Mutex
	cancel  context.CancelCauseFunc
	busy    bool
	stop    *Stop
	written bytesize.Size
}

// IsWorker reports whether a supervisor started this process.
func IsWorker() bool { return os.Getenv(workerVariable) != "" }

// Attach puts a worker under its limits, and points os.Stderr at the user's.
func Attach() (*Worker, error) {
	signal.Notify(make(chan os.Signal, 1), os.Interrupt) // The supervisor gets it too, and decides.
	var ordersFile, eventsFile, stderrFile uintptr
	if _, err := fmt.Sscan(os.Getenv(workerVariable), &ordersFile, &eventsFile, &stderrFile); err != nil {
		return nil, fmt.Errorf("%s is for cordon's own use; unset it", workerVariable)
	}
	w := &Worker{events: gob.NewEncoder(os.NewFile(eventsFile, "events")), proceed: make(chan struct{})}
	orders := gob.NewDecoder(os.NewFile(ordersFile, "orders"))
	if err := orders.Decode(&w.briefing); err != nil {
		return nil, fmt.Errorf("lost the supervising process: %w", err)
	}
	_ = os.Unsetenv(workerVariable) // or a cordon that this one starts would take itself for a worker
	w.runtimeStderr, os.Stderr = os.Stderr, os.NewFile(stderrFile, "stderr")
	go w.obey(orders)
	w.limitMemory()
	return w, nil
}

func (w *Worker) obey(orders *gob.Decoder) {
	for {
		var o order
		if orders.Decode(&o) != nil {
			os.Exit(exitCrash) // The supervisor has gone.
		}
		w.mu.Lock()
		if o.Stop == nil {
			w.busy, w.stop, w.written = true, nil, 0
			w.proceed <- struct{}{}
		} else {
			w.halt(o.Stop)
		}
		w.mu.Unlock()
	}
}

// halt needs the lock.
func (w *Worker) halt(why *Stop) {
	if w.busy && w.stop == nil {
		w.stop = why
		w.cancel(why)
	}
}

// send ignores a failure: the supervisor has then gone, which obey will notice.
func (w *Worker) send(e event) { _ = w.events.Encode(e) }

// NewContext returns the context for the next entry. If a limit or Ctrl-C ends
// it, its cause is a *Stop.
func (w *Worker) NewContext() (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(context.Background())
	w.mu.Lock()
	defer w.mu.Unlock()
	w.cancel = cancel
	return ctx, func() { cancel(nil) }
}

// Begin starts the clock and the count of output.
func (w *Worker) Begin(entry Entry) {
	w.send(event{began, entry})
	<-w.proceed
}

// BeginAgain is Begin for the next of the Earlier entries.
func (w *Worker) BeginAgain() {
	w.send(event{Kind: beganAgain})
	<-w.proceed
}

// End takes the outcome of the entry. It returns that, or the *Stop of an entry
// that came to its end but lost output on the way.
func (w *Worker) End(outcome error) error {
	w.checkMemory() // or the next entry would get the blame
	w.mu.Lock()
	if w.overspent() {
		outcome = w.stop
	}
	w.busy = false
	w.mu.Unlock()
	if _, stopped := errors.AsType[*Stop](outcome); stopped {
		w.send(event{Kind: gaveUp})
	} else {
		w.send(event{Kind: ended})
	}
	return outcome
}
