// Package interp runs cordon scripts, from files or entry by entry.
//
//	session := interp.New(interp.Options{Stdout: os.Stdout, Stderr: os.Stderr})
//	err := session.Run(ctx, "lockdown.star", source)
package interp

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"regexp"
	"runtime"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/internal/capture"
	"github.com/cordon-sim/cordon/interp/internal/console"
	"github.com/cordon-sim/cordon/interp/internal/dialect"
	"github.com/cordon-sim/cordon/interp/internal/files"
	"github.com/cordon-sim/cordon/interp/internal/repl"
	"github.com/cordon-sim/cordon/interp/internal/report"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

// Options say what a session can see and where it writes. All are optional.
type Options struct {
	// Stdout takes results; Stderr takes warnings, progress and the errors of
	// the prompt.
	Stdout, Stderr io.Writer
	Format         host.Format
	// Jobs is how many runs may proceed at once. The default is every core.
	Jobs int
	// Dir is the script's own folder, by default the working directory. Scripts
	// can read it and then DataDir, and nothing else.
	Dir, DataDir string
	// OutDir is the only folder that scripts can write to. Without it they cannot.
	OutDir string
	// MaxMemory, in bytes, refuses work that is known to need more.
	MaxMemory int64
	// Meter wraps each writer that a script's output goes to: printed text,
	// warnings and files. That lets the caller count it, or refuse it.
	Meter func(io.Writer) io.Writer
	// Report keeps all output, for SaveReport.
	Report bool
	// NoteSettings keeps the parameters and seeds, for Settings. Report implies it.
	NoteSettings bool
	// Params holds the text that param finds for each name.
	Params map[string]string
	// Modules can be loaded by name. Their values must be frozen.
	Modules map[string]starlark.StringDict
	// Store keeps finished runs, and may have others compute them. It belongs to one session.
	Store *host.Store
	// Intercept stands between the session and each file that a script loads or
	// reads, those of the library included. Name is what messages call the file.
	Intercept func(path string, open func(path string) (fs.File, string, error)) (file fs.File, name string, err error)
	// Screen, if set, gives the size of the terminal in place of Stdout.
	Screen func() (columns, rows int)
	// Rehearsal discards the files that a script writes, and needs no OutDir.
	Rehearsal bool
	// Tee returns a second place for the bytes of each file that a script writes.
	// Path is relative to OutDir, with slashes. Any goroutine may call it.
	Tee func(path string) io.Writer
	// PrepareThread is called, from any goroutine, with each new thread.
	PrepareThread func(*starlark.Thread)
}

// Session is a set of global variables, and the modules loaded so far. It runs
// one thing at a time.
type Session struct {
	options  Options
	console  *console.Console
	report   *report.Report // nil unless one is wanted
	folders  files.Folders
	params   *params
	builtins starlark.StringDict
	globals  *store.Globals
	modules  map[string]starlark.StringDict // by file name
	loading  []string                       // the chain of loads under way
	typed    repl.Transcript                // the entries that succeeded
	muted    bool                           // while earlier work is done again
	sources  map[string][]byte              // by file name, for error messages
}

// New returns a session in which nothing has run.
func New(options Options) *Session {
	options.Format = cmp.Or(options.Format, host.Table)
	if options.Jobs < 1 {
		options.Jobs = runtime.GOMAXPROCS(0)
	}
	if options.Meter == nil {
		options.Meter = func(w io.Writer) io.Writer { return w }
	}
	s := &Session{
		options:  options,
		console:  console.New(cmp.Or(options.Stdout, io.Discard), cmp.Or(options.Stderr, io.Discard)),
		folders:  files.Folders{cmp.Or(options.Dir, ".")},
		params:   &params{given: options.Params, asked: map[string]bool{}},
		builtins: maps.Clone(starlark.Universe),
		modules:  map[string]starlark.StringDict{},
		sources:  map[string][]byte{},
	}
	s.console.Meter(options.Meter)
	if options.DataDir != "" {
		s.folders = append(s.folders, options.DataDir)
	}
	maps.Copy(s.builtins, builtins.Predeclared())
	s.builtins[helpPage.Name] = starlark.NewBuiltin(helpPage.Name, s.help)
	if options.Report || options.NoteSettings {
		s.startReport()
	}
	s.globals = store.NewGlobals(s.builtins)
	return s
}

// Run executes a whole script, which messages will call name. It returns an
// *Error for a fault in the script, a *ParamError for a parameter that the script
// does not have, and the context's cause if that ends first.
func (s *Session) Run(ctx context.Context, name string, source []byte) error {
	script := module{name: name, source: source}
	return s.guard(ctx, func(h *host.Host) error {
		if s.spellsOutParams(script, map[string]bool{}) {
			if err := s.params.check(); err != nil {
				return err
			}
		}
		if err := s.execute(h, script, s.globals); err != nil {
			return err
		}
		s.typed.Add(string(s.sources[name]), nil)
		return s.params.check()
	})
}

// impossibleAllocation matches Go's panic, also as text from a parallel run.
var impossibleAllocation = regexp.MustCompile(`internal error.*runtime error: (makeslice|growslice): `)

// guard does work under a new host, and turns any failure into a plain error.
func (s *Session) guard(ctx context.Context, work func(*host.Host) error) (err error) {
	defer s.tallyRuns()
	defer s.console.EndProgress()
	defer func() {
		if fault := recover(); fault != nil {
			err = &Error{Message: fmt.Sprintf("internal error: %v", fault)}
		}
		if err != nil && impossibleAllocation.MatchString(err.Error()) {
			err = &host.LimitError{Message: "stopped at the memory limit: one value would need more than any --max-memory can give"}
		}
	}()
	if ctx.Err() == nil {
		if err = work(s.newHost(ctx)); err == nil {
			return nil
		}
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return s.explain(err)
}

// execute runs a file.
func (s *Session) execute(h *host.Host, m module, globals *store.Globals) error {
	s.sources[m.name] = m.source
	file, err := dialect.Parse(m.name, m.source, 1)
	if err != nil {
		return err
	}
	s.loading = append(s.loading, m.name)
	defer func() { s.loading = s.loading[:len(s.loading)-1] }()
	thread, release := s.topLevelThread(h, m)
	defer release()
	return dialect.Run(thread, file, globals, nil)
}

func (s *Session) newHost(ctx context.Context) *host.Host {
	return s.reported(&host.Host{
		Context:   ctx,
		Out:       s.console,
		Format:    s.options.Format,
		Jobs:      s.options.Jobs,
		MaxMemory: s.options.MaxMemory,
		Screen:    s.screen,
		Store:     s.options.Store,
		Note:      s.console.Note,
		Create:    s.create,
		Param:     s.params.lookup,
		Warn:      s.console.Warn,
		Progress:  s.console.Progress,
		Capture:   capture.Capturer{NewThread: s.newThread}.Capture,
		Open: func(path string) (fs.File, error) {
			file, _, err := s.open(path)
			return file, err
		},
	})
}

func (s *Session) newThread(h *host.Host) *starlark.Thread {
	thread := &starlark.Thread{Print: func(_ *starlark.Thread, text string) { fmt.Fprintln(h.Out, text) }}
	h.Attach(thread)
	if s.options.PrepareThread != nil {
		s.options.PrepareThread(thread)
	}
	return thread
}

// topLevelThread returns a thread that loads on behalf of m, and that stops when
// the host's context ends.
func (s *Session) topLevelThread(h *host.Host, m module) (thread *starlark.Thread, release func() bool) {
	thread = s.newThread(h)
	thread.Load = func(_ *starlark.Thread, name string) (starlark.StringDict, error) { return s.load(h, m, name) }
	return thread, context.AfterFunc(h.Context, func() { thread.Cancel("stopped") })
}
