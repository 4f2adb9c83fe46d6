package repl

import (
	"os"

	"github.com/peterh/liner"
	"golang.org/x/sys/windows"
)

// keyboard leaves the reading to the editor, which takes the console's events
// one at a time.
type keyboard struct {
	editor  *liner.State
	console windows.Handle
}

func openKeyboard() (*keyboard, error) {
	return &keyboard{liner.NewLiner(), windows.Handle(os.Stdin.Fd())}, nil
}

func (k *keyboard) close() { k.editor.Close() }

func (k *keyboard) readLine(prompt string) (string, error) { return k.editor.Prompt(prompt) }

// pending cannot read ahead, so it takes whatever waits for more of the block.
func (k *keyboard) pending() string {
	const releaseOfEnter = 1
	var events uint32
	if windows.GetNumberOfConsoleInputEvents(k.console, &events) == nil && events > releaseOfEnter {
		return "    pass\n"
	}
	return ""
}

func (k *keyboard) drop() { _ = windows.FlushConsoleInputBuffer(k.console) }
