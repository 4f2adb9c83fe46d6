package interp_test

import (
	"os"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp"
)

// FuzzCheck starts from every habit that has a message.
func FuzzCheck(f *testing.F) {
	for _, path := range []string{"testdata/habits.star", "testdata/python.star"} {
		text, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for chunk := range strings.SplitSeq(string(text), "\n---\n") {
			f.Add(chunk)
		}
	}
	empty := f.TempDir()
	f.Fuzz(func(t *testing.T, source string) {
		for _, fault := range interp.New(interp.Options{Dir: empty}).Check("a.star", []byte(source)) {
			if strings.HasPrefix(fault.Message, "syntax error: internal error") || !strings.HasPrefix(fault.Error(), "a.star:") {
				t.Errorf("got %v, want a fault of the script's, with its position", fault)
			}
		}
	})
}
