package repl

import (
	"strings"
	"testing"
)

func FuzzPipedLosesNothing(f *testing.F) {
	for _, seed := range []string{
		"", "x = 1\ny", "def f():\n\n    pass\nf()\n", "if x:\r\n  1\r\nelse:\r\n  2", "x = [\n1, # ]\n]\n", "'''a\n\nb'''\n", "'open\n1 \\\n+ 2)\\",
	} {
		f.Add(seed)
	}
	withoutBreaks := strings.NewReplacer("\r", "", "\n", "").Replace
	f.Fuzz(func(t *testing.T, input string) {
		var joined strings.Builder
		for entry, err := range Piped(strings.NewReader(input)) {
			if err != nil || !strings.HasSuffix(entry, "\n") {
				t.Fatalf("got the entry %q, %v", entry, err)
			}
			joined.WriteString(entry)
		}
		if withoutBreaks(joined.String()) != withoutBreaks(input) {
			t.Errorf("%q became %q", input, joined.String())
		}
	})
}
