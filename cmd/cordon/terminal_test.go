//go:build unix

package main

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
)

// terminal is the prompt, seen through a pseudo-terminal.
type terminal struct {
	t       *testing.T
	command *exec.Cmd
	keys    *os.File
	screen  *bufio.Reader
}

func openPrompt(t *testing.T, stateDir string) *terminal {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only so that a failure ends
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, binary)
	command.Env = append(os.Environ(), "TERM=xterm", "XDG_STATE_HOME="+stateDir)
	keys, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { keys.Close() })
	term := &terminal{t, command, keys, bufio.NewReader(keys)}
	term.press("", ">>> ")
	return term
}

// press types keys, then waits for each of the texts in turn.
func (term *terminal) press(keys string, texts ...string) {
	term.t.Helper()
	if _, err := term.keys.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	for _, text := range texts {
		var seen strings.Builder
		for !strings.HasSuffix(seen.String(), text) {
			b, err := term.screen.ReadByte()
			if err != nil {
				term.t.Fatalf("after %q, never saw %q in %q", keys, text, seen.String())
			}
			seen.WriteByte(b)
		}
	}
}

func (term *terminal) leave() {
	term.t.Helper()
	term.press("\x04", "\n")
	if err := term.command.Wait(); err != nil {
		term.t.Errorf("after Ctrl-D: %v", err)
	}
}

func TestPromptSurvivesErrorsAndInterrupts(t *testing.T) {
	term := openPrompt(t, t.TempDir())
	term.press("def f():\r", "... ")
	term.press("\treturn x * 2\r", "\n", "... ")
	term.press("\r", ">>> ")
	term.press("x = 21\r", "\n", ">>> ")
	term.press("x // 0\r", "<stdin>:5:3: floored division by zero", ">>> ")
	term.press("x = [\r", "... ")
	term.press("777", "777") // the line editor is listening once it echoes
	term.press("\x03", ">>> ")
	term.press("if not print(x * 100): [0 for a in range(1 << 30) for b in range(1 << 30) if False]\r", "\n", "... ")
	term.press("\r", "2100")
	term.press("\x03", "interrupted", ">>> ")
	term.press("f()\r", "42\r\n", ">>> ")
	term.leave()
}

func TestHistoryOutlastsThePrompt(t *testing.T) {
	state := t.TempDir()
	term := openPrompt(t, state)
	term.press("111 * 3\r", "333", ">>> ")
	term.leave()

	term = openPrompt(t, state)
	term.press("\x1b[A\r", "333", ">>> ")
	term.leave()
}

func TestInterruptExits130(t *testing.T) {
	command, _, _ := started(t, "while True:\n    pass\n")
	if err := command.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if err := command.Wait(); command.ProcessState.ExitCode() != 130 {
		t.Errorf("got %v, want exit 130", err)
	}
}
