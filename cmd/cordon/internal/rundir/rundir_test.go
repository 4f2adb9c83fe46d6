package rundir

import (
	"bytes"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/cordon-sim/cordon/sim/digest"
)

// The fixture must never be written anew: every release has to open it.
func TestFormat1Opens(t *testing.T) {
	key, _ := hex.DecodeString("5c7a7225cd0eb6d7bf9dadce55bb875ef32de93e82653dd903c6143222aa06b1")
	want, err := os.ReadFile("../../../../builtins/internal/record/testdata/format1.record")
	if err != nil {
		t.Fatal(err)
	}
	d, err := Open("testdata/format1")
	if err != nil {
		t.Fatal(err)
	}
	if got, err := d.Get(digest.Sum(key)); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %d other bytes, and the error %v", len(got), err)
	}
}

func TestOnlyAbandonedDraftsAreRemoved(t *testing.T) {
	d, err := Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	ages := map[string]time.Duration{"old" + draftSuffix: 2 * abandoned, "new" + draftSuffix: time.Minute, "thesis.tex": 2 * abandoned}
	for name, age := range ages {
		path, then := filepath.Join(d.drafts(), name), time.Now().Add(-age)
		if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Chtimes(path, then, then)); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Open(d.path); err != nil {
		t.Fatal(err)
	}
	for name := range ages {
		if _, err := os.Stat(filepath.Join(d.drafts(), name)); (err != nil) != (name == "old"+draftSuffix) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
