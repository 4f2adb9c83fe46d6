// Package plain spells out the characters that a terminal would obey rather
// than show, so that text from scripts and data stays text.
package plain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Text spells out control characters other than newline and tab, and bytes that
// are not UTF-8. Valid JSON stays valid and keeps its meaning, unless it is laid
// out with carriage returns.
func Text(text string) string {
	return spellOut(text, func(r rune) bool { return r != '\n' && r != '\t' && isControl(r) })
}

// Line is like Text, but also spells out newlines and tabs.
func Line(text string) string { return spellOut(text, isControl) }

// Message is the Text of an error. It leaves out the middle of one that is too
// long to read, as a script can put anything into it.
func Message(err error) string {
	const atEachEnd = 16 << 10
	text := err.Error()
	if omitted := len(text) - 2*atEachEnd; omitted > 0 {
		text = fmt.Sprintf("%s ... %d more bytes ... %s", text[:atEachEnd], omitted, text[len(text)-atEachEnd:])
	}
	return Text(text)
}

// isControl includes the separators and overrides that reorder a line.
func isControl(r rune) bool {
	return unicode.IsControl(r) || '\u2028' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}

func spellOut(text string, unsafe func(rune) bool) string {
	var out strings.Builder
	copied := 0
	for i := 0; i < len(text); {
		if ' ' <= text[i] && text[i] <= '~' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if invalid := r == utf8.RuneError && size == 1; invalid || unsafe(r) {
			out.WriteString(text[copied:i])
			if invalid || r < ' ' {
				out.WriteString(strings.Trim(strconv.Quote(text[i:i+1]), `"`))
			} else {
				fmt.Fprintf(&out, `\u%04x`, r)
			}
			copied = i + size
		}
		i += size
	}
	if copied == 0 {
		return text
	}
	out.WriteString(text[copied:])
	return out.String()
}
