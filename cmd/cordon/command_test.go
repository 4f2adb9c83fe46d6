package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRunReadsStandardInput(t *testing.T) {
	cordon(t, "1 + 1\nprint('hello')", "run", "-").expect(t, 0, "hello\n")
}

func TestFaultKeepsWhatWasPrinted(t *testing.T) {
	cordon(t, "print(1)\n1 // 0\nprint(2)", "run", "-").expect(t, 1, "1\n", "<stdin>:2:3: ", "2 | 1 // 0")
}

func TestPipedInputCarriesOnAfterAnError(t *testing.T) {
	cordon(t, "x = 1\n\nx +\n'open\nx // 0\nx\n").expect(t, 1, "1\n", "<stdin>:3:4: syntax error", "<stdin>:5:3: ")
}

func TestEchoedTablesFollowTheFormat(t *testing.T) {
	cordon(t, `table([{"a": 1, "b": 2}])`, "--format", "csv").expect(t, 0, "a,b\n1,2\n")
}

func TestWrongCalls(t *testing.T) {
	for call, want := range map[string]string{
		"run":                   "cordon run FILE",
		"run a b":               "got 2",
		"run missing.star":      "cannot read missing.star",
		"rnu":                   `did you mean "run"`,
		"lockdown.star":         "cordon run lockdown.star",
		"run - --fromat csv":    `did you mean "--format"`,
		"run - --format cvs":    `did you mean "csv"`,
		"run - --jobs 0":        "at least 1",
		"run - --timeout soon":  "--timeout",
		"run - --timeout -1s":   "negative",
		"run - --max-memory 2x": "such as 500MB",
		"-i missing.star":       "cannot read missing.star",
		"run - --set threshold": "NAME=VALUE",
		"run - --data missing":  "--data missing",
		"run - --out main.go":   "want a folder",
	} {
		t.Run(call, func(t *testing.T) { cordon(t, "print(1)", strings.Fields(call)...).expect(t, 2, "", want) })
	}
}

func TestUnknownParameterIsRefusedBeforeAnythingRuns(t *testing.T) {
	dir := folder(t, map[string]string{
		"main.star":  "print('started')\nload('rules.star', 'limit')",
		"rules.star": "limit = param('threshold', 50)",
	})
	cordon(t, "", "run", filepath.Join(dir, "main.star"), "--set", "treshold=1").expect(t, 2, "", `did you mean "threshold"`)
}

func TestScriptReadsItsOwnFolderAndThenData(t *testing.T) {
	own := folder(t, map[string]string{
		"main.star": "load('a.star', 'a')\nload('b.star', 'b')\nprint(a, b, read_table('c.csv')['c'])",
		"a.star":    "a = 'own'",
	})
	data := folder(t, map[string]string{"a.star": "a = 'data'", "b.star": "b = 'data'", "c.csv": "c\n1\n"})
	script := filepath.Join(own, "main.star")
	cordon(t, "", "run", script, "--data", data).expect(t, 0, "own data [1]\n")
	cordon(t, "", "run", script).expect(t, 1, "", "main.star:2:1", own, "--data")

	if err := os.Symlink(filepath.Join(data, "b.star"), filepath.Join(own, "b.star")); err != nil {
		t.Skip("this system makes no symbolic links")
	}
	cordon(t, "", "run", script).expect(t, 1, "", `cannot read "b.star"`)
}

func TestFaultInALoadedFileShowsItsLine(t *testing.T) {
	dir := folder(t, map[string]string{"main.star": "load('a.star', 'a')", "a.star": "\na = = 1"})
	cordon(t, "", "run", filepath.Join(dir, "main.star")).expect(t, 1, "", "a.star:2:", "2 | a = = 1", "loaded from")
}

func TestPipedInputCanFollowAScript(t *testing.T) {
	dir := folder(t, map[string]string{"main.star": "x = 2\n1 // 0", "a.csv": "a\n3\n"})
	cordon(t, "x * read_table('a.csv')['a'][0]", "-i", filepath.Join(dir, "main.star")).expect(t, 1, "6\n", "main.star:2:3: ")
}
