//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func output(t *testing.T, dir, name string, args ...string) string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir = dir
	text, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", name, args, err, text)
	}
	return string(text)
}

func TestTheHostsArchiveRunsOutsideTheCheckout(t *testing.T) {
	out, folder := t.TempDir(), "cordon_v9.9.9_"+runtime.GOOS+"_"+runtime.GOARCH
	output(t, ".", "go", "run", ".", "-version", "v9.9.9", "-out", out, runtime.GOOS+"/"+runtime.GOARCH)
	archive, _ := os.ReadFile(filepath.Join(out, folder+".tar.gz"))
	if sums, err := os.ReadFile(filepath.Join(out, "SHA256SUMS")); string(sums) != fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(archive), folder) {
		t.Errorf("the checksums are %q: %v", sums, err)
	}
	output(t, out, "tar", "xzf", folder+".tar.gz")
	if _, err := os.Stat(filepath.Join(out, folder, "docs", "sharing.md")); err != nil {
		t.Error(err)
	}
	cordon, work := filepath.Join(out, folder, "cordon"), t.TempDir()
	if got := output(t, work, cordon, "version"); !strings.HasPrefix(got, "cordon v9.9.9\n") {
		t.Errorf("got %s", got)
	}
	output(t, work, cordon, "examples", "adaptive_lockdown")
	if got := output(t, work, cordon, "run", "adaptive_lockdown.star", "--set", "size=5000", "--set", "runs=2"); !strings.Contains(got, "deaths") {
		t.Errorf("got %s", got)
	}
}

func TestTheZipForWindowsReadsBack(t *testing.T) {
	archive, err := zipped([]member{{"a/cordon.exe", 0o755, []byte("MZ")}})
	if err != nil {
		t.Fatal(err)
	}
	r, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	if content, err := fs.ReadFile(r, "a/cordon.exe"); string(content) != "MZ" {
		t.Errorf("got %q, %v", content, err)
	}
}

func TestWrongCalls(t *testing.T) {
	if err := release("v1", t.TempDir(), []string{"linux/x86"}); err == nil || !strings.Contains(err.Error(), "linux/amd64") {
		t.Errorf("got %v", err)
	}
	if err := release("../v 1", t.TempDir(), allTargets); err == nil || !strings.Contains(err.Error(), "-version v1.2.3") {
		t.Errorf("got %v", err)
	}
}
