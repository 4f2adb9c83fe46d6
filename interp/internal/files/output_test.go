package files

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func writing(text string, then error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, then)
	}
}

func TestAFailedWriteLeavesTheOldFileAndNothingElse(t *testing.T) {
	out := Output{Dir: filepath.Join(t.TempDir(), "new")}
	if err := out.Create("a/b.csv", writing("old", nil)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{"a/b.csv", "c/d.csv"} {
		if err := out.Create(path, writing(strings.Repeat("new", 9999), io.ErrShortWrite)); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s: got %v", path, err)
		}
	}
	text, _ := os.ReadFile(filepath.Join(out.Dir, "a", "b.csv"))
	if entries, _ := os.ReadDir(out.Dir); string(text) != "old" || len(entries) != 1 {
		t.Errorf("got %q, and %v in the folder", text, entries)
	}
}

func TestNoPathLeadsOutOfTheOutputFolder(t *testing.T) {
	outside := t.TempDir()
	out := Output{Dir: filepath.Join(outside, "out")}
	err := errors.Join(os.Mkdir(out.Dir, 0o700),
		os.Symlink("..", filepath.Join(out.Dir, "up")), os.Symlink("../x", filepath.Join(out.Dir, "link")))
	if err != nil {
		t.Skip("this system makes no symbolic links")
	}
	for _, path := range []string{"../x", "a/../../x", filepath.Join(outside, "x"), "up/x", "up/a/x", "link", "", ".", "a/"} {
		if err := out.Create(path, writing("text", nil)); err == nil {
			t.Errorf("wrote %q", path)
		}
	}
	if entries, _ := os.ReadDir(outside); len(entries) != 1 {
		t.Errorf("found %v outside", entries)
	}
}

func TestWritingNeedsAnOutputFolder(t *testing.T) {
	if err := (Output{}).Create("a.csv", writing("", nil)); err == nil || !strings.Contains(err.Error(), "--out") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyTheDraftsOfTheKilledProcessAreRemoved(t *testing.T) {
	out := Output{Dir: t.TempDir()}
	for _, name := range []string{draftPrefix(12) + "a.tmp", draftPrefix(123) + "a.tmp"} {
		if err := os.WriteFile(filepath.Join(out.Dir, name), nil, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	out.RemoveDrafts(12)
	if entries, _ := os.ReadDir(out.Dir); len(entries) != 1 || entries[0].Name() != draftPrefix(123)+"a.tmp" {
		t.Errorf("left %v", entries)
	}
}
