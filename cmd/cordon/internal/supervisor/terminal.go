package supervisor

import (
	"fmt"
	"os"

	"golang.org/x/term"
)

const endBracketedPaste = "\x1b[?2004l"

// saveTerminal returns a function that tidies the terminal after a killed worker.
func saveTerminal(prompt bool) (tidy func()) {
	keys := int(os.Stdin.Fd())
	state, err := term.GetState(keys)
	return func() {
		if prompt && err == nil {
			_ = term.Restore(keys, state) // The terminal may have hung up.
			fmt.Print(endBracketedPaste)
		}
		if term.IsTerminal(int(os.Stderr.Fd())) {
			fmt.Fprintln(os.Stderr) // Leave the line of the progress bar.
		}
	}
}
