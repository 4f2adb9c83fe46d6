// Package host is what builtins need from the program that runs them. It is
// their only door to files, output and the interpreter.
package host

import (
	"context"
	"io"
	"io/fs"

	"go.starlark.net/starlark"
)

// Format is a way to print tables.
type Format string

// The formats of --format.
const (
	Table    Format = "table"
	CSV      Format = "csv"
	JSON     Format = "json"
	Markdown Format = "markdown"
)

// Host travels with a Starlark thread, so that settings are never global.
type Host struct {
	// Context ends long work when it is cancelled.
	Context context.Context //nolint:containedctx // Starlark calls carry a thread, not a context.
	// Out may be a Page.
	Out    io.Writer
	Format Format
	// Jobs is how many runs may proceed at once; at least 1.
	Jobs int
	// Open opens a data file that the script named.
	Open func(path string) (fs.File, error)
	// Create writes a file under the output folder. Others see either the whole
	// new file or, if write fails, whatever was there before.
	Create func(path string, write func(io.Writer) error) error
	// Screen returns the size of the terminal that Out shows on, or zeros if Out
	// is no terminal.
	Screen func() (columns, rows int)
	// AtPrompt says that the code was entered at the prompt, not read from a file.
	AtPrompt bool
	// MaxMemory is the limit in bytes, or zero for none.
	MaxMemory int64
	// Param returns the text given for a parameter with --set, if any.
	Param func(name string) (text string, ok bool)
	// Warn tells the user of something that does not stop the script.
	Warn func(message string)
	// OnSeed, unless nil, hears of each call of NoteSeed.
	OnSeed func(function string, seed int, firstRun, lastRun int)
	// Progress says that done of total simulated days are finished. Any
	// goroutine may call it, and often; done == total ends the display.
	Progress func(label string, done, total int)
	// Store, unless nil, keeps finished runs.
	Store *Store
	// Note tells the user how work is going.
	Note func(message string)
	// Capture fixes a function and all that it reads as they are now.
	Capture func(fn starlark.Callable) (Captured, error)
}

// NoteSeed says that a function uses some runs of a seed, numbered from 1.
func (h *Host) NoteSeed(function string, seed, firstRun, lastRun int) {
	if h.OnSeed != nil {
		h.OnSeed(function, seed, firstRun, lastRun)
	}
}

// Captured is a function cut off from later changes to the script's variables.
// It is safe for concurrent use.
type Captured interface {
	// Values lists the values that the function can reach, in a fixed order,
	// the elements of containers included.
	Values() []starlark.Value
	// WarnOfChanges warns, through h, of each variable that the script has
	// changed since the capture. The function keeps the old value.
	WarnOfChanges(h *Host)
	// Caller returns a way to call the function from one goroutine at a time,
	// under h. Calls stop when h.Context ends; release frees what watches it.
	Caller(h *Host) (call Caller, release func())
	// Fork copies state, which calls of the function have built. Calls of the
	// fork go on from the copy, and share nothing that can change with other calls.
	Fork(state starlark.Tuple) (fork Captured, copied starlark.Tuple)
}

// Caller calls a captured function.
type Caller func(args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error)

const threadKey = "cordon.host"

// Attach makes h the host of thread.
func (h *Host) Attach(thread *starlark.Thread) { thread.SetLocal(threadKey, h) }

// Of returns the host attached to thread.
func Of(thread *starlark.Thread) *Host {
	h, _ := thread.Local(threadKey).(*Host)
	return h
}
