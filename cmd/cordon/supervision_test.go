//go:build unix

package main

import (
	"bufio"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"
)

// started runs a script, and returns once that is under way.
func started(t *testing.T, script string) (command *exec.Cmd, stdout io.ReadCloser, stderr *strings.Builder) {
	t.Helper()
	command, stderr = exec.CommandContext(t.Context(), binary, "run", "-"), &strings.Builder{}
	command.Stdin, command.Stderr = strings.NewReader("print('started')\n"+script), stderr
	stdout, err := command.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	if _, err := bufio.NewReader(stdout).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	return command, stdout, stderr
}

func TestSignalsEndOneHugeOperationAndLeaveNoOrphan(t *testing.T) {
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143, syscall.SIGKILL: -1} {
		command, stdout, stderr := started(t, unstoppable)
		if err := command.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		_, _ = io.Copy(io.Discard, stdout) // ends only when no process is left to write
		if err := command.Wait(); command.ProcessState.ExitCode() != code {
			t.Errorf("%v: got %v and %q, want exit %d", signal, err, stderr, code)
		}
	}
}

func TestAClosedPipeEndsQuietly(t *testing.T) {
	command, stdout, stderr := started(t, "while True:\n    print(1)\n")
	stdout.Close()
	if err := command.Wait(); command.ProcessState.ExitCode() != 141 || stderr.Len() > 0 {
		t.Errorf("got %v and %q", err, stderr)
	}
}

func promptWith(t *testing.T, args ...string) *terminal {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // only so that a failure ends
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, binary, args...)
	command.Env = append(os.Environ(), "TERM=xterm", "XDG_STATE_HOME="+t.TempDir())
	keys, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 80})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { keys.Close() })
	return &terminal{t: t, command: command, keys: keys, screen: bufio.NewReader(keys)}
}

func TestThePromptOutlivesAKilledWorker(t *testing.T) {
	dir := folder(t, map[string]string{"main.star": "x = [1]\n1 // 0", "a.csv": "a\n20\n"})
	term := promptWith(t, "-i", filepath.Join(dir, "main.star"), "--max-memory", "100MB")
	term.press("", "main.star:2:3: ", ">>> ")
	term.press("x.append(read_table('a.csv')['a'][0])\r", "\n", ">>> ")
	term.press("list(range(1 << 27))\r", "--max-memory", "replaying 2 earlier entries", ">>> ")
	term.press("x.append(300)\r", "\n", ">>> ")
	term.press("print(111 * 7) or max(range(1 << 60))\r", "777")
	term.press("\x03", "interrupted", "replaying 3 earlier entries", ">>> ")
	term.press("x\r", "[1, 20, 300]", ">>> ")
	term.leave()
}

func TestLimitsApplyToEachEntry(t *testing.T) {
	term := promptWith(t, "--max-output", "20", "--timeout", "1s")
	term.press("", ">>> ")
	term.press("x = 'ab' * 7\r", "\n", ">>> ")
	term.press("print(x * 2)\r", "--max-output", ">>> ")
	term.press(strings.TrimSpace(unstoppable)+"\r", "--timeout", "replaying 1 earlier entry", "left out", ">>> ")
	for range 3 {
		term.press("print(x)\r", "ababababababab", ">>> ")
	}
	term.leave()
}
