package console

import (
	"strings"
	"testing"
	"time"
)

func TestProgressShowsOnlyForLongWorkAndIsErased(t *testing.T) {
	var screen strings.Builder
	now := time.Unix(1, 0)
	c := New(&screen, &screen)
	c.columns, c.now = func() int { return 80 }, func() time.Time { return now }

	c.Progress("runs", 1, 10)
	now = now.Add(quietAtFirst / 2)
	if c.Progress("runs", 2, 10); screen.Len() > 0 {
		t.Fatalf("short work drew %q", screen.String())
	}
	now = now.Add(quietAtFirst)
	c.Progress("runs", 5, 10)
	line := screen.String()
	if !strings.HasSuffix(line, "50% runs") {
		t.Fatalf("long work drew %q", line)
	}
	c.Progress("runs", 10, 10)
	if want := line + "\r" + strings.Repeat(" ", len(line)-1) + "\r"; screen.String() != want {
		t.Errorf("got %q, want %q", screen.String(), want)
	}
}

func TestAPipeGetsEachWarningOnceAndNoProgress(t *testing.T) {
	var out, errOut strings.Builder
	now := time.Unix(1, 0)
	c := New(&out, &errOut)
	c.now = func() time.Time { now = now.Add(time.Hour); return now }
	for done := range 3 {
		c.Warn("careful")
		c.Progress("runs", done, 10)
	}
	if out.Len() > 0 || errOut.String() != "warning: careful\n" {
		t.Errorf("got %q and %q", out.String(), errOut.String())
	}
}
