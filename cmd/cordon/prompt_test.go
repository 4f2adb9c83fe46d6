//go:build unix

package main

import (
	"os"
	"strings"
	"testing"
)

// enter types a line, and returns what appears up to the next prompt.
func (term *terminal) enter(line string) string {
	term.t.Helper()
	term.press(line+"\r", "\n")
	var shown strings.Builder
	for !strings.HasSuffix(shown.String(), ">>> ") {
		b, err := term.screen.ReadByte()
		if err != nil {
			term.t.Fatalf("after %q, never saw a prompt in %q", line, shown.String())
		}
		shown.WriteByte(b)
	}
	return strings.ReplaceAll(strings.TrimSuffix(shown.String(), ">>> "), "\r", "")
}

func (term *terminal) expect(line, part string) {
	term.t.Helper()
	if shown := term.enter(line); !strings.Contains(shown, part) {
		term.t.Errorf("%q shows %q, want %q", line, shown, part)
	}
}

func TestPastedBlockKeepsItsBlankLinesAndTabs(t *testing.T) {
	const code = "def f(x):\n\ty = x + len('a\tb')\n\n\t# note\n\n\treturn y * 111\n\nif False:\n    pass\n\nelse:\n    z = f(4)\nz\n"
	for name, paste := range map[string]string{
		"plain":     strings.ReplaceAll(code, "\n", "\r"),
		"CRLF":      strings.ReplaceAll(code, "\n", "\r\n"),
		"bracketed": "\x1b[200~" + strings.TrimSuffix(code, "\n") + "\x1b[201~\r",
		"indented":  "\x1b[200~  " + strings.ReplaceAll(strings.TrimSuffix(code, "\n"), "\n", "\r  ") + "\r\x1b[201~",
		"long":      "\x1b[200~" + strings.Repeat("# a long paste comes in pieces\r", 20) + code + "\x1b[201~",
	} {
		t.Run(name, func(t *testing.T) {
			term := openPrompt(t, t.TempDir())
			term.press(paste, "777\r\n", ">>> ")
			term.expect("_ + 1", "778")
			term.leave()
		})
	}
}

func TestInterruptDropsTheRestOfAPaste(t *testing.T) {
	term := openPrompt(t, t.TempDir())
	term.press("x = 111\rif not print(x * 2):\r    while True: pass\rx = 0\r", "222")
	term.press("\x03", "interrupted", ">>> ")
	term.expect("x * 3", "333")
	term.leave()
}

func TestTabCompletesAtTheTerminal(t *testing.T) {
	term := openPrompt(t, t.TempDir())
	term.enter(`cases = table({"région": [111, 222], "rate": [1, 2]})`)
	term.enter("first = cas\t.hea\t(\t1)")
	term.expect("fir\t[\"ré\t", "[111]")
	term.press("cases[\"r\t\t", "rate", "région")
	term.press("\x03", "^C", "\n", ">>> ")
	term.leave()
}

func TestLongValuesFitTheTerminalButNotAPipe(t *testing.T) {
	const wide = `t = table({"column_%d" % i: range(1000) for i in range(12)})`
	term := openPrompt(t, t.TempDir())
	term.enter(wide)
	for line, want := range map[string]string{"t": "column_11", "print(t)": "of 1000 rows", `t["column_0"]`: "length 1000"} {
		if shown := term.enter(line); !strings.Contains(shown, want) || !strings.Contains(shown, "999") || strings.Contains(shown, "500") {
			t.Errorf("%s shows\n%s", line, shown)
		}
	}
	term.expect("print(t, full = True)", " 500 ")
	term.leave()
	if piped := cordon(t, wide+"\nt\nt[\"column_0\"]\n"); strings.Count(piped.stdout, " 500") != 13 {
		t.Errorf("piped output was cut:\n%s", piped.stdout)
	}
}

func TestHistorySurvivesAKill(t *testing.T) {
	state := t.TempDir()
	term := openPrompt(t, state)
	term.expect("111 * 4", "444")
	if err := term.command.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = term.command.Wait() // It was killed.

	term = openPrompt(t, state)
	term.expect("\x1b[A", "444")
	term.leave()
}

func TestSaveWritesAScriptThatRuns(t *testing.T) {
	t.Chdir(t.TempDir())
	term := openPrompt(t, t.TempDir())
	for _, line := range []string{"x = 6", "x // 0", "help(sum)", "x * 7", "_ + 1"} {
		term.enter(line)
	}
	term.expect("%save work", "cordon run work.star")
	term.enter("x")
	term.expect("%save work.star", "work.star exists")
	cordon(t, "", "run", "work.star").expect(t, 0, "42\n43\n")
	term.expect("%save -f work.star", "Saved")
	cordon(t, "", "run", "work.star").expect(t, 0, "42\n43\n6\n")
	term.expect("%save ../work.star", "inside the working directory")
	term.press("exit\r", "\n")
	if err := term.command.Wait(); err != nil {
		t.Errorf("after exit: %v", err)
	}

	cordon(t, "x = 1\n%save piped.star\nquit()\nx\n").expect(t, 1, "", "only at a terminal")
	if _, err := os.Stat("piped.star"); err == nil {
		t.Error("piped input wrote a file")
	}
}
