// Package console shares the two output streams among results, warnings and the
// progress line, whichever goroutines they come from. No control character gets
// through it.
package console

import (
	"fmt"
	"io"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/cordon-sim/cordon/builtins/plain"
)

// Console is safe for concurrent use.
type Console struct {
	out, errOut io.Writer
	// results and messages are the same streams, as a script reaches them.
	results, messages io.Writer
	// columns is nil unless errOut is a terminal.
	columns func() int
	now     func() time.Time

	mu       sync.Mutex
	warned   map[string]bool
	progress progress
}

// New returns a console that writes results to out and all else to errOut.
func New(out, errOut io.Writer) *Console {
	c := &Console{out: out, errOut: errOut, results: out, messages: errOut, now: time.Now, warned: map[string]bool{}}
	if columns, _ := screenOf(errOut); columns > 0 {
		c.columns = func() int {
			columns, _ := screenOf(errOut)
			return columns
		}
	}
	return c
}

// Meter passes all but the progress line through the writers that wrap returns.
// Call it before the console is used.
func (c *Console) Meter(wrap func(io.Writer) io.Writer) {
	c.results, c.messages = wrap(c.out), wrap(c.errOut)
}

// Screen serves as host.Host.Screen.
func (c *Console) Screen() (columns, rows int) { return screenOf(c.out) }

// screenOf returns zeros unless stream is a terminal.
func screenOf(stream io.Writer) (columns, rows int) {
	file, ok := stream.(interface{ Fd() uintptr })
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0, 0
	}
	if columns, rows, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 && rows > 0 {
		return columns, rows
	}
	return 80, 24
}

// Write writes results.
func (c *Console) Write(text []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	if _, err := io.WriteString(c.results, plain.Text(string(text))); err != nil {
		return 0, err
	}
	return len(text), nil
}

// Warn shows a warning, unless it has been shown since the last Reset.
func (c *Console) Warn(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.warned[message] {
		c.warned[message] = true
		c.eraseProgress()
		fmt.Fprintln(c.messages, "warning:", plain.Text(message))
	}
}

// Note tells how work is going.
func (c *Console) Note(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	fmt.Fprintln(c.errOut, plain.Text(message))
}

// Report shows an error.
func (c *Console) Report(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	fmt.Fprintln(c.messages, plain.Message(err))
}

// Reset lets warnings be shown again.
func (c *Console) Reset() {
	c.mu.Lock()
	defer c.mu.Unlock()
	clear(c.warned)
}
