package interp

import (
	"strings"
	"testing"
)

func TestSavedScriptDoesWhatThePromptDid(t *testing.T) {
	var shown, printed strings.Builder
	s := New(Options{Stdout: &shown})
	for _, entry := range []string{
		"seen = []", "seen.append(1)", "1 // 0", "\n", "# a note",
		"len(seen)  # one", "_ + 1", "print(_)",
		"x = 2; x * len(';#')",
		"[x,  # first\n 3]",
		"def f():\n\n    return x\nf()\n\n",
	} {
		_ = s.Eval(t.Context(), entry)
	}
	want := `seen = []
seen.append(1)
# a note
_ = len(seen); print(_)  # one
_ = _ + 1
print(_)
print(_)
x = 2; print(x * len(';#'))
print([x,  # first
 3])
def f():

    return x
print(f())

`
	if got := s.typed.Script(); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if err := New(Options{Stdout: &printed}).Run(t.Context(), "saved.star", []byte(want)); err != nil || printed.String() != shown.String() {
		t.Errorf("the prompt showed\n%s\nbut the script prints\n%s\n%v", &shown, &printed, err)
	}
}

func TestReplayRestoresInSilence(t *testing.T) {
	var shown strings.Builder
	s := New(Options{Stdout: &shown, Stderr: &shown})
	if err := s.Replay(t.Context(), []string{"x = 20", "print(x)", "x // 0", "x + 1"}); err != nil {
		t.Fatal(err)
	}
	if err := s.Eval(t.Context(), "_ * 2"); err != nil || shown.String() != "42\n" {
		t.Errorf("got %q and %v", &shown, err)
	}
}
