package plain

import (
	"encoding/json"
	"regexp"
	"testing"
	"unicode/utf8"
)

func TestSpelling(t *testing.T) {
	for text, want := range map[string]string{
		"Köln\t東京\n\ufffd":    "Köln\t東京\n\ufffd",
		"\x1b[2J\r\a":         `\x1b[2J\r\a`,
		"a\x7f\u009b\u202eb":  `a\u007f\u009b\u202eb`,
		"half a letter: \xc3": `half a letter: \xc3`,
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"", "a\tb\n", "\x1b]0;title\a", "\x9b2J", "\\\u2066\x7f"} {
		f.Add(seed)
	}
	control := regexp.MustCompile(`[\x00-\x08\x0b-\x1f\x7f-\x9f\x{202a}-\x{202e}\x{2066}-\x{2069}]`)
	f.Fuzz(func(t *testing.T, text string) {
		if got := Text(text); control.MatchString(got) || !utf8.ValidString(got) || Text(got) != got {
			t.Errorf("Text(%q) = %q", text, got)
		}
		encoded, _ := json.Marshal(text)
		var decoded string
		if err := json.Unmarshal([]byte(Text(string(encoded))), &decoded); err != nil || utf8.ValidString(text) && decoded != text {
			t.Errorf("%q came back from JSON as %q, %v", text, decoded, err)
		}
	})
}
