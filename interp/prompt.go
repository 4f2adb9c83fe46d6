package interp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/internal/console"
	"github.com/cordon-sim/cordon/interp/internal/dialect"
	"github.com/cordon-sim/cordon/interp/internal/repl"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

// StdinName is what messages call text that comes from no file.
const StdinName = "<stdin>"

// ErrReported says that some entries failed, and that Stderr has their errors.
var ErrReported = errors.New("the input has errors")

// Eval executes one entry as the prompt would, and prints the value of each
// top-level expression. Lines are numbered on from the previous entry.
func (s *Session) Eval(ctx context.Context, entry string) error {
	firstLine := bytes.Count(s.sources[StdinName], []byte("\n")) + 1
	source := []byte(strings.TrimSuffix(entry, "\n") + "\n")
	s.sources[StdinName] = append(s.sources[StdinName], source...)
	return s.guard(ctx, func(h *host.Host) error {
		file, err := dialect.Parse(StdinName, source, firstLine)
		if err != nil {
			return err
		}
		thread, release := s.topLevelThread(h, module{name: StdinName})
		defer release()
		return dialect.Run(thread, file, s.globals, starlark.NewBuiltin("echo", s.echo))
	})
}

func (s *Session) echo(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	value := args[0]
	if value == starlark.None {
		return value, nil
	}
	if err := s.globals.Variable("_").SetField(store.ValueField, value); err != nil {
		return nil, err
	}
	if text, ok := value.(starlark.String); ok {
		value = starlark.String(text.String()) // in quotes, as Python shows it
	}
	return starlark.Call(thread, s.builtins["print"], starlark.Tuple{value}, nil)
}

// Pipe evaluates input entry by entry. Like the prompt, it reports an error and
// carries on; it then returns ErrReported at the end.
func (s *Session) Pipe(ctx context.Context, input io.Reader) error {
	failed := false
	for entry, err := range repl.Piped(input) {
		if err != nil {
			return fmt.Errorf("reading the input: %w", err)
		}
		if err := s.Eval(ctx, entry); ctx.Err() != nil {
			return context.Cause(ctx)
		} else if err != nil {
			s.console.Report(err)
			failed = true
		}
	}
	if failed {
		return ErrReported
	}
	return s.params.check()
}

// PromptOptions say how the prompt fits into the program. All are optional.
type PromptOptions struct {
	// HistoryFile remembers typed lines for later prompts.
	HistoryFile string
	// NewContext gives each entry a context of its own, so that stopping it ends
	// nothing else.
	NewContext func() (context.Context, context.CancelFunc)
	// Began and Ended are called before and after each entry that is evaluated.
	Began func(entry string)
	Ended func(err error)
}

// Prompt evaluates what the user types at the process's terminal, until Ctrl-D.
func (s *Session) Prompt(options PromptOptions) error {
	for entry, err := range repl.Typed(options.HistoryFile) {
		if err != nil {
			return fmt.Errorf("reading the terminal: %w", err)
		}
		s.console.Reset()
		if err := s.evalTyped(options, entry); err != nil {
			s.console.Report(err)
		}
	}
	return s.params.check()
}

func (s *Session) evalTyped(options PromptOptions, entry string) error {
	ctx := context.Background()
	if options.NewContext != nil {
		var cancel context.CancelFunc
		ctx, cancel = options.NewContext()
		defer cancel()
	}
	if options.Began != nil {
		options.Began(entry)
	}
	err := s.Eval(ctx, entry)
	if options.Ended != nil {
		options.Ended(err)
	}
	return err
}

// Replay evaluates entries again without showing anything, to restore a prompt.
// It carries on after an entry that fails, and returns only the context's cause.
func (s *Session) Replay(ctx context.Context, entries []string) error {
	shown := s.console
	defer func() { s.console = shown }()
	s.console = console.New(io.Discard, io.Discard)
	for _, entry := range entries {
		if _ = s.Eval(ctx, entry); ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	return nil
}
