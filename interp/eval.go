package interp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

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
		h.AtPrompt = true
		file, err := dialect.Parse(StdinName, source, firstLine)
		if err != nil {
			return err
		}
		echoed, expressions := make([]bool, len(file.Stmts)), expressionsAmong(file.Stmts)
		echo := func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			echoed[expressions[0]], expressions = args[0] != starlark.None, expressions[1:]
			return starlark.None, s.echo(thread, args[0])
		}
		thread, release := s.topLevelThread(h, module{name: StdinName})
		defer release()
		if err := dialect.Run(thread, file, s.globals, starlark.NewBuiltin("echo", echo)); err != nil {
			return err
		}
		s.typed.Add(entry, echoed)
		return nil
	})
}

func expressionsAmong(stmts []syntax.Stmt) (indexes []int) {
	for i, stmt := range stmts {
		if _, ok := stmt.(*syntax.ExprStmt); ok {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (s *Session) echo(thread *starlark.Thread, value starlark.Value) error {
	if value == starlark.None {
		return nil
	}
	if err := s.globals.Variable("_").SetField(store.ValueField, value); err != nil {
		return err
	}
	switch value.(type) {
	case starlark.String, starlark.Tuple, *starlark.List, *starlark.Dict, *starlark.Set:
		width, height := host.Of(thread).Screen()
		value = starlark.String(repl.Abridge(value, width, height))
	}
	_, err := starlark.Call(thread, s.builtins["print"], starlark.Tuple{value}, nil)
	return err
}

// Pipe evaluates input entry by entry. Like the prompt, it reports an error and
// carries on; it then returns ErrReported at the end.
func (s *Session) Pipe(ctx context.Context, input io.Reader) error {
	failed := false
	for entry, err := range repl.Piped(input) {
		if err != nil {
			return fmt.Errorf("reading the input: %w", err)
		}
		entry, leave := s.spellOut(entry)
		if leave {
			break
		}
		if err := s.evalPiped(ctx, entry); ctx.Err() != nil {
			return context.Cause(ctx)
		} else if _, atLimit := errors.AsType[*host.LimitError](err); atLimit {
			return err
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

func (s *Session) evalPiped(ctx context.Context, entry string) error {
	if strings.HasPrefix(entry, saveCommand) {
		return errors.New(saveCommand + " works only at a terminal")
	}
	return s.Eval(ctx, entry)
}

// Replay evaluates entries again without showing anything, to restore a prompt.
// It carries on after an entry that fails, and returns only the context's cause.
func (s *Session) Replay(ctx context.Context, entries []string) error {
	defer s.mute()()
	for _, entry := range entries {
		if _ = s.Eval(ctx, entry); ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
	return nil
}
