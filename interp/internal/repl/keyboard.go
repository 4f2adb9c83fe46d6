//go:build !windows

package repl

import (
	"fmt"
	"os"
	"strings"

	"github.com/peterh/liner"
)

const bracketPastes, stopBracketing = "\x1b[?2004h", "\x1b[?2004l"

// keyboard stands between the terminal and the line editor, which knows nothing
// of pastes. It hands over a line at a time, and so can see what comes next.
type keyboard struct {
	editor            *liner.State
	toEditor, reading *os.File
	bursts            <-chan string
	unread            string
}

func openKeyboard() (*keyboard, error) {
	reading, toEditor, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	// The editor reads whatever os.Stdin is when it is made, but sets the modes
	// of descriptor 0, which remains the terminal.
	terminal := os.Stdin
	os.Stdin = reading
	editor := liner.NewLiner()
	os.Stdin = terminal
	if liner.TerminalSupported() {
		fmt.Print(bracketPastes)
	}
	return &keyboard{editor: editor, toEditor: toEditor, reading: reading, bursts: burstsOf(terminal)}, nil
}

func (k *keyboard) close() {
	if liner.TerminalSupported() {
		fmt.Print(stopBracketing)
	}
	k.editor.Close()
	k.toEditor.Close()
	k.reading.Close()
}

func (k *keyboard) readLine(prompt string) (string, error) {
	var line string
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = k.editor.Prompt(prompt)
		done <- err
	}()
	err := k.feedEditor(done)
	return line, err
}

// feedEditor passes on keys until the editor is done.
func (k *keyboard) feedEditor(done <-chan error) error {
	for {
		if k.unread == "" {
			open := true
			select {
			case err := <-done:
				return err
			case k.unread, open = <-k.bursts:
			}
			if !open {
				k.toEditor.Close()
				return <-done
			}
		}
		keys, ends := k.unread, false
		if end := strings.IndexAny(keys, "\n\x03"); end >= 0 {
			keys, ends = keys[:end+1], true
		}
		k.unread = k.unread[len(keys):]
		if _, err := k.toEditor.WriteString(keys); err != nil {
			k.toEditor.Close()
			ends = true
		}
		if ends {
			return <-done
		}
	}
}

// pending is the rest of the paste that the last line came from.
func (k *keyboard) pending() string { return k.unread }

func (k *keyboard) drop() {
	k.unread = ""
	for len(k.bursts) > 0 {
		<-k.bursts
	}
}
