//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// withCordon prepares a command in dir that finds the program on its PATH.
func withCordon(t *testing.T, dir, name string, args ...string) *exec.Cmd {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil {
		t.Skip(name, "is not installed")
	}
	bin := t.TempDir()
	if err := os.Symlink(binary, filepath.Join(bin, "cordon")); err != nil {
		t.Fatal(err)
	}
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir, command.Env = dir, append(os.Environ(), "PATH="+bin+":"+os.Getenv("PATH"))
	return command
}

func embeddingBlock(t *testing.T, tag string) string {
	t.Helper()
	match := regexp.MustCompile("(?s)```" + tag + "\n(.*?)```").FindStringSubmatch(contentOf(t, "", "../../docs/embedding.md"))
	if match == nil {
		t.Fatalf("the page has no %s block", tag)
	}
	return match[1]
}

func TestTheManualsPythonAndR(t *testing.T) {
	for tag, program := range map[string]string{"py": "python3", "r": "Rscript"} {
		t.Run(program, func(t *testing.T) {
			dir := folder(t, map[string]string{"study.star": embeddingBlock(t, "python"), "caller": embeddingBlock(t, tag)})
			output, err := withCordon(t, dir, program, "caller").CombinedOutput()
			means := regexp.MustCompile(`^50 4 ([\d.]+) ?\n200 4 ([\d.]+) ?\n$`).FindStringSubmatch(string(output))
			if err != nil || means == nil || means[1] == means[2] {
				t.Errorf("want a different mean for each threshold, got %v\n%s", err, output)
			}
		})
	}
}

func TestTheManualShowsTheTestedGoExample(t *testing.T) {
	if !strings.Contains(contentOf(t, "", "../../interp/example_test.go"), embeddingBlock(t, "go")) {
		t.Error("docs/embedding.md differs from interp/example_test.go")
	}
}
