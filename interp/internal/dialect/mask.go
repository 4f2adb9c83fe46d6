package dialect

import (
	"strings"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

type place struct{ line, column int }

// mask gets the Python that cordon accepts past Starlark's parser, in words of
// the same width, so that no position moves:
//
//	1_000   x is None   import math   a ** b   f"{x}"   assert x
//	1000    x == None   pass          a *  b   "    "   return x
//
// The last three are disguises for lowering to undo. It is told their tokens.
func mask(s tokens.Script) (masked []byte, disguised map[place]int) {
	disguised = map[place]int{}
	copied := 0
	replace := func(t tokens.Token, text string) {
		masked = append(masked, s.Text[copied:t.Offset]+text...)
		masked = append(masked, strings.Repeat(" ", utf8.RuneCountInString(t.Text)-len(text))...)
		copied = t.End()
	}
	disguise := func(i int, text string) {
		disguised[place{s.At(i).Line, s.At(i).Column}] = i
		replace(s.At(i), text)
	}
	for i, t := range s.Tokens {
		next := s.At(i + 1)
		switch {
		case t.Kind == tokens.Number && strings.Contains(t.Text, "_"):
			replace(t, strings.ReplaceAll(t.Text, "_", ""))
		case t.Is("is") && isSingleton(next):
			replace(t, "==")
		case t.Is("is") && next.Is("not") && isSingleton(s.At(i+2)):
			replace(t, "!=")
			replace(next, "")
		case t.Is("import") && s.StartsStatement(i):
			if last, ok := needlessImport(s, i); ok {
				replace(t, "pass")
				for _, word := range s.Tokens[i+1 : last+1] {
					replace(word, "")
				}
			}
		case t.Is("**") && s.At(i-1).EndsOperand() && !isAssert(s, i-1):
			disguise(i, "*")
		case isAssert(s, i):
			disguise(i, "return")
		case t.Kind == tokens.String:
			if prefix, quote := tokens.Opening(t.Text); strings.Contains(prefix, "f") {
				disguise(i, blankString(t.Text, quote))
			}
		}
	}
	return append(masked, s.Text[copied:]...), disguised
}

func isSingleton(t tokens.Token) bool { return t.Is("None", "True", "False") }

// isAssert tells the statement from a variable of that name, which Starlark allows.
func isAssert(s tokens.Script, i int) bool {
	next := s.At(i + 1)
	return s.At(i).Is("assert") && s.StartsStatement(i) && next.Kind != tokens.Newline &&
		(next.Kind != tokens.Symbol || next.Is("(", "[", "{", "-", "+", "~", "!"))
}

// needlessImport finds the end of an import of modules that are there anyway.
func needlessImport(s tokens.Script, i int) (last int, ok bool) {
	for last = i + 1; s.At(last).Is("math", "json"); last += 2 {
		if next := s.At(last + 1); !next.Is(",") {
			return last, next.Kind == tokens.Newline || next.Is(";")
		}
	}
	return 0, false
}

// blankString returns a plain string that covers the same lines and columns.
func blankString(text, quote string) string {
	var blank strings.Builder
	inner := []rune(text[len(quote) : len(text)-len(quote)])
	for i, r := range inner {
		switch {
		case r == '\n':
			blank.WriteByte('\n')
		case r == '\\' && i+1 < len(inner) && inner[i+1] == '\n':
			blank.WriteByte('\\')
		default:
			blank.WriteByte(' ')
		}
	}
	return quote + blank.String() + quote
}
