// Package console shares the two output streams among results, warnings and the
// progress line, whichever goroutines they come from.
package console

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"golang.org/x/term"
)

// Console is safe for concurrent use.
type Console struct {
	out, errOut io.Writer
	// columns is nil unless errOut is a terminal.
	columns func() int
	now     func() time.Time

	mu       sync.Mutex
	warned   map[string]bool
	progress progress
}

// New returns a console that writes results to out and all else to errOut.
func New(out, errOut io.Writer) *Console {
	c := &Console{out: out, errOut: errOut, now: time.Now, warned: map[string]bool{}}
	if file, ok := errOut.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		c.columns = func() int {
			if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
				return width
			}
			return 80
		}
	}
	return c
}

// Write writes results.
func (c *Console) Write(text []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	return c.out.Write(text)
}

// Warn shows a warning, unless it has been shown since the last Reset.
func (c *Console) Warn(message string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.warned[message] {
		c.warned[message] = true
		c.eraseProgress()
		fmt.Fprintln(c.errOut, "warning:", message)
	}
}

// Report shows an error.
func (c *Console) Report(err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.eraseProgress()
	fmt.Fprintln(c.errOut, err)
}

// Reset lets warnings be shown again.
func (c *Console) Reset() {
	c.mu.Lock()
	defer c.mu.Unlock()
	clear(c.warned)
}
