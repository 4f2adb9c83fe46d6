package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// binary is the path of the real program, built once for all tests.
var binary string

func TestMain(m *testing.M) {
	if err := buildAndTest(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func buildAndTest(m *testing.M) error {
	dir, err := os.MkdirTemp("", "cordon")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	binary = filepath.Join(dir, "cordon.exe") // Windows needs the suffix
	if output, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	m.Run()
	return nil
}

type outcome struct {
	stdout, stderr string
	code           int
}

// cordon runs the program in this package's folder.
func cordon(t *testing.T, stdin string, args ...string) outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	command := exec.CommandContext(t.Context(), binary, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		t.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

// expect checks the exit code, all of standard output, and parts of standard error.
func (o outcome) expect(t *testing.T, code int, stdout string, stderrParts ...string) {
	t.Helper()
	ok := o.code == code && o.stdout == stdout && (len(stderrParts) > 0 || o.stderr == "")
	for _, part := range stderrParts {
		ok = ok && strings.Contains(o.stderr, part)
	}
	if !ok {
		t.Errorf("got exit %d, output %q and errors\n%s\nwant exit %d, output %q and errors with %q",
			o.code, o.stdout, o.stderr, code, stdout, stderrParts)
	}
}

// folder writes files, given by name, to a new folder.
func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// namesIn lists a folder, hidden files included.
func namesIn(t *testing.T, dir string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}
