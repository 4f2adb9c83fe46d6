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

// Prompt evaluates what the user types at the process's terminal, until Ctrl-D.
// Each entry runs under a context of its own from newContext, so that stopping
// it ends nothing else. Lines are remembered in historyFile, unless that is "".
func (s *Session) Prompt(historyFile string, newContext func() (context.Context, context.CancelFunc)) error {
	for entry, err := range repl.Typed(historyFile) {
		if err != nil {
			return fmt.Errorf("reading the terminal: %w", err)
		}
		s.console.Reset()
		ctx, cancel := newContext()
		if err := s.Eval(ctx, entry); err != nil {
			s.console.Report(err)
		}
		cancel()
	}
	return s.params.check()
}
