package repl

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/peterh/liner"
)

// mostCompletions is where the editor would stop to ask before listing them.
const mostCompletions = 100

// Completer returns the words that may replace the last few bytes of typed,
// which is the entry up to the cursor; after is the rest of the line.
type Completer func(typed, after string) (words []string, replaced int)

// Terminal reads entries from the process's terminal.
type Terminal struct {
	keyboard *keyboard
	history  *history
	complete Completer
	entry    entry
}

// OpenTerminal takes over standard input for good. Lines are remembered in
// historyFile, unless that is "".
func OpenTerminal(historyFile string, complete Completer) (*Terminal, error) {
	keyboard, err := openKeyboard()
	if err != nil {
		return nil, err
	}
	editor := keyboard.editor
	t := &Terminal{keyboard: keyboard, history: openHistory(historyFile, editor), complete: complete}
	editor.SetCtrlCAborts(true)
	editor.SetMultiLineMode(true)
	editor.SetTabCompletionStyle(liner.TabPrints)
	editor.SetWordCompleter(t.onTab)
	return t, nil
}

// Close restores the terminal's settings.
func (t *Terminal) Close() {
	t.history.close()
	t.keyboard.close()
}

// DropPending forgets what was pasted or typed ahead and has not been read.
func (t *Terminal) DropPending() { t.keyboard.drop() }

// Read returns the next entry, or io.EOF for Ctrl-D. Ctrl-C starts afresh.
func (t *Terminal) Read() (string, error) {
	for {
		text, err := t.readEntry()
		if errors.Is(err, io.EOF) {
			fmt.Println()
			if text != "" {
				return text, nil
			}
		}
		if !errors.Is(err, liner.ErrPromptAborted) {
			return text, err
		}
	}
}

func (t *Terminal) readEntry() (string, error) {
	margin := "" // Code that was copied with its indentation moves to the left.
	for prompt := ">>> "; ; prompt = "... " {
		line, err := t.keyboard.readLine(prompt)
		if err != nil {
			return t.entry.take(), err
		}
		line = restoreTabs(line)
		if !isBlank(line) {
			t.history.add(line)
		}
		if t.entry.empty() {
			margin = indentation(line)
		}
		t.entry.add(strings.TrimPrefix(line, margin))
		if !t.entry.midStatement() && (!t.entry.block || t.blockEnds(line, margin)) {
			return t.entry.take(), nil
		}
	}
}

// blockEnds decides as a file would if more code has been pasted already.
// Otherwise it takes a blank line to end a block.
func (t *Terminal) blockEnds(line, margin string) bool {
	for next := range strings.Lines(t.keyboard.pending()) {
		if code := strings.TrimSpace(next); code != "" && code[0] != '#' {
			return !continuesBlock.MatchString(strings.TrimPrefix(restoreTabs(next), margin))
		}
	}
	return isBlank(line)
}

// onTab indents at the start of a line, and completes elsewhere.
func (t *Terminal) onTab(line string, cursor int) (head string, words []string, tail string) {
	runes := []rune(line)
	head, tail = string(runes[:cursor]), string(runes[cursor:])
	if isBlank(head) {
		return head, []string{"    "}, tail
	}
	words, replaced := t.complete(t.entry.text.String()+head, tail)
	if len(words) > mostCompletions {
		words = append(words[:mostCompletions-1], words[len(words)-1]) // The last keeps the common prefix true.
	}
	return head[:max(0, len(head)-replaced)], words, tail
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

func indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }
