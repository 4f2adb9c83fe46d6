package habits

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

func (s script) character(i int, _ string) advice {
	t := s.At(i)
	r, _ := utf8.DecodeRuneInString(t.Text)
	if t.Kind != tokens.Symbol || r < utf8.RuneSelf && unicode.IsPrint(r) {
		return advice{}
	}
	plain := map[rune]string{
		'“': `"`, '”': `"`, '„': `"`, '«': `"`, '»': `"`, '‘': "'", '’': "'", '‚': "'", '´': "'",
		'−': "-", '–': "-", '—': "-", '×': "*", '·': "*", '÷': "/", '≤': "<=", '≥': ">=", '≠': "!=", '²': " ** 2", '³': " ** 3",
	}
	switch code := fmt.Sprintf("%U", r); {
	case plain[r] != "":
		return advise(i, "%s is a typographic character, as from a word processor; write %s", t.Text, strings.TrimSpace(plain[r]))
	case unicode.Is(unicode.Zs, r):
		return advise(i, "this is a non-breaking or other special space (%s); type an ordinary space", code)
	case !unicode.IsPrint(r):
		return advise(i, "there is an invisible character here (%s); delete it", code)
	}
	return advice{}
}

func (s script) quoting(i int, message string) advice {
	if t := s.At(i); t.Kind == tokens.UnclosedString {
		_, quote := tokens.Opening(t.Text)
		if strings.ContainsAny(t.Text, "“”’") {
			return advise(i, "this string is never closed, as a typographic quote does not count; end it with %s", quote)
		}
		return advise(i, "this string is never closed; end it with %s", quote)
	}
	if strings.Contains(message, "escape") {
		return advise(i, `%s; write \\ for a backslash, and / in a path`, message)
	}
	return advice{}
}

func (s script) indentation(i int, message string) advice {
	if !strings.Contains(message, "indent") || strings.HasPrefix(message, "got outdent, want '") {
		return advice{}
	}
	var tabs, spaces bool
	for j, t := range s.Tokens[:i+1] {
		if t.Kind != tokens.Newline && s.At(j-1).Kind == tokens.Newline {
			margin := s.Text[strings.LastIndexByte(s.Text[:t.Offset], '\n')+1 : t.Offset]
			tabs, spaces = tabs || strings.Contains(margin, "\t"), spaces || strings.Contains(margin, " ")
		}
	}
	switch {
	case strings.HasSuffix(message, "want indent"):
		colon := min(i, len(s.Tokens)-1)
		for colon > 0 && (!s.At(colon).Is(":") || s.At(colon+1).Kind != tokens.Newline) {
			colon--
		}
		return advice{colon, "the lines after this colon must be indented; write pass for an empty block"}
	case tabs && spaces:
		return advice{i, "the indentation mixes tabs and spaces; indent with four spaces throughout"}
	case strings.HasPrefix(message, "got indent"):
		return advice{i, "this line is indented, but no block starts above it; remove the spaces"}
	}
	return advice{i, "this line's indentation matches no line above it; align it with its block"}
}

func (s script) bracket(i int, _ string) advice {
	closers := map[string]string{"(": ")", "[": "]", "{": "}"}
	t := s.At(i)
	if t.Is(")", "]", "}") {
		if t.Partner < 0 {
			return advise(i, "this %s closes nothing; remove it", t.Text)
		}
		if opener := s.At(t.Partner).Text; closers[opener] != t.Text {
			return advise(t.Partner, "this %s meets %s on line %s; close it with %s", opener, t.Text, fmt.Sprint(t.Line), closers[opener])
		}
	}
	for open := t.Inside; open >= 0; open = s.At(open).Inside {
		if opener := s.At(open); opener.Partner < 0 {
			return advise(open, "this %s is never closed; add %s", opener.Text, closers[opener.Text])
		}
	}
	return advice{}
}
