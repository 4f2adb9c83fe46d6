package supervisor

import (
	"slices"
	"testing"
)

func TestJournalKeepsOnlyWhatCanBeReplayed(t *testing.T) {
	var j journal
	expect := func(entries ...Entry) {
		t.Helper()
		if !j.recoverFrom(Limits{}.memoryStop()) || !slices.Equal(j.entries, entries) {
			t.Fatalf("got %v, want a restart with %v", j.entries, entries)
		}
	}
	a, b, c := Entry{Source: "a"}, Entry{Source: "b"}, Entry{Source: "c"}
	for _, e := range []event{{began, a}, {Kind: ended}, {began, c}, {Kind: gaveUp}, {began, b}, {Kind: ended}, {began, c}} {
		j.note(e)
	}
	expect(a, b)

	for _, kind := range []eventKind{beganAgain, ended, beganAgain} { // killed while replaying b
		j.note(event{Kind: kind})
	}
	expect(a)

	if j.recoverFrom(Limits{}.memoryStop()) {
		t.Error("a worker that could do nothing was restarted")
	}
}
