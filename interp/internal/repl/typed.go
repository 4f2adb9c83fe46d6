package repl

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/peterh/liner"
)

// Typed yields the entries that the user types at the process's terminal, until
// Ctrl-D. A block ends at a blank line, and Ctrl-C drops what has been typed.
func Typed(historyFile string) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		editor := liner.NewLiner()
		defer editor.Close()
		editor.SetCtrlCAborts(true)
		editor.SetMultiLineMode(true)
		editor.SetTabCompletionStyle(liner.TabPrints)
		editor.SetWordCompleter(indent)
		history := openHistory(historyFile, editor)
		defer history.close()

		for {
			text, err := readEntry(editor, history)
			switch {
			case errors.Is(err, liner.ErrPromptAborted):
			case errors.Is(err, io.EOF):
				fmt.Println()
				return
			case !yield(text, err) || err != nil:
				return
			}
		}
	}
}

func readEntry(editor *liner.State, history *history) (string, error) {
	var e entry
	for prompt := ">>> "; ; prompt = "... " {
		line, err := editor.Prompt(prompt)
		if errors.Is(err, io.EOF) && !e.empty() {
			fmt.Println()
			return e.take(), nil
		}
		if err != nil {
			return "", err
		}
		blank := strings.TrimSpace(line) == ""
		if !blank {
			history.add(line)
		}
		if e.add(line); !e.midStatement() && (blank || !e.block) {
			return e.take(), nil
		}
	}
}

// indent makes Tab indent, at the start of a line.
func indent(line string, cursor int) (head string, completions []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:cursor]), string(runes[cursor:])
	if strings.TrimSpace(head) == "" {
		completions = []string{"    "}
	}
	return head, completions, tail
}
