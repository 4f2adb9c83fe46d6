package interp

import (
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/cordon-sim/cordon/interp/internal/repl"
)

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

// Prompt evaluates what the user types at the process's terminal, until Ctrl-D
// or exit. Standard input is of no further use afterwards.
func (s *Session) Prompt(options PromptOptions) error {
	terminal, err := repl.OpenTerminal(options.HistoryFile, s.complete)
	if err != nil {
		return fmt.Errorf("opening the terminal: %w", err)
	}
	defer terminal.Close()
	for {
		entry, err := terminal.Read()
		if err != nil && !errors.Is(err, io.EOF) {
			return fmt.Errorf("reading the terminal: %w", err)
		}
		entry, leave := s.spellOut(entry)
		if leave || err != nil {
			return s.params.check()
		}
		s.console.Reset()
		if strings.HasPrefix(entry, "%") {
			err = s.save(entry)
		} else {
			err = s.evalTyped(options, terminal, entry)
		}
		if err != nil {
			s.console.Report(err)
		}
	}
}

func (s *Session) evalTyped(options PromptOptions, terminal *repl.Terminal, entry string) error {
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
	if ctx.Err() != nil {
		terminal.DropPending()
	}
	if options.Ended != nil {
		options.Ended(err)
	}
	return err
}

var (
	farewell = regexp.MustCompile(`^(?:(exit|quit)(?:\(0?\))?|(q)\(\))$`)
	// question matches ?name as in R, and name? as in IPython.
	question = regexp.MustCompile(`^(?:\?\s*([\w.]+)|([\w.]+)\?)$`)
)

// spellOut turns the prompt's shorthands into code, or finds a wish to leave.
// A variable of the user's own goes before a shorthand.
func (s *Session) spellOut(entry string) (code string, leave bool) {
	own := func(name string) bool { return s.globals.Assigned().Has(name) }
	words := strings.TrimSpace(entry)
	if match := farewell.FindStringSubmatch(words); match != nil {
		return entry, !own(match[1] + match[2])
	}
	if match := question.FindStringSubmatch(words); match != nil {
		subject := match[1] + match[2]
		if root, _, _ := strings.Cut(subject, "."); !own(root) {
			subject = `"` + subject + `"`
		}
		return "help(" + subject + ")", false
	}
	if words == "?" || words == "help" && !own(words) {
		return "help()", false
	}
	return entry, false
}
