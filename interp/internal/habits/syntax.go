// Package habits recognises what users bring from Python and R, and says what to
// write instead.
package habits

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

// script adds the recognisers to a scanned text. Each is given the token at
// which parsing failed, and returns an advice, or none.
type script struct{ tokens.Script }

type advice struct {
	at   int // the token to point at
	text string
}

// advise puts the words in place of the %s in text.
func advise(at int, text string, words ...string) advice {
	parts := strings.SplitN(text, "%s", len(words)+1)
	for i, word := range words {
		parts[i] += word
	}
	return advice{at, strings.Join(parts, "")}
}

// Explain rewords an error of the parser, and moves it to the word at fault.
func Explain(scanned tokens.Script, fault syntax.Error) syntax.Error {
	s := script{scanned}
	i := s.culprit(fault)
	for _, recognise := range []func(int, string) advice{
		s.character, s.quoting, s.indentation, s.statement, s.rSyntax, s.bracket, s.expression, s.omission,
	} {
		if found := recognise(i, fault.Msg); found.text != "" {
			return s.fault(fault.Pos.Filename(), found)
		}
	}
	return s.fault(fault.Pos.Filename(), advice{i, fault.Msg})
}

func (s script) fault(file string, a advice) syntax.Error {
	t := s.At(a.at)
	if t.Kind == tokens.Newline && s.At(a.at-1).Kind != tokens.Newline { // not after a comment
		last := s.At(a.at - 1)
		t.Line, t.Column = tokens.Advance(last.Line, last.Column, last.Text)
	}
	return syntax.Error{Pos: syntax.MakePosition(&file, int32(t.Line), int32(t.Column)), Msg: a.text}
}

// placedAtStart matches the errors that the parser places at the token that it
// refuses. It places the others after it.
var placedAtStart = regexp.MustCompile(`primary expression|^unexpected|^unindent|escape|^invalid|octal|^got end of file|without else|trailing comma`)

func (s script) culprit(fault syntax.Error) int {
	line, column := int(fault.Pos.Line), int(fault.Pos.Col)
	i := s.Find(line, column)
	before := s.At(i - 1)
	// Starlark reads && as two tokens, and so may stop in the middle of one of ours.
	within := before.Line == line && before.Column+utf8.RuneCountInString(before.Text) > column
	if placedAtStart.MatchString(fault.Msg) && !within {
		return i
	}
	return max(i-1, 0)
}

var (
	bareDate    = regexp.MustCompile(`^(19|20)\d\d-[01]\d-[0-3]\d$`)
	leadingZero = regexp.MustCompile(`^0[0_]*[1-9][\d_]*$`)
)

// Silent finds the first thing that Starlark would read, but not as it was meant.
func Silent(file string, scanned tokens.Script) (syntax.Error, bool) {
	s := script{scanned}
	if zero := strings.IndexByte(s.Text, 0); zero >= 0 { // Starlark would take it for the end
		line, column := tokens.Advance(s.At(0).Line-strings.Count(s.Text[:s.At(0).Offset], "\n"), 1, s.Text[:zero])
		return syntax.Error{
			Pos: syntax.MakePosition(&file, int32(line), int32(column)),
			Msg: "a zero byte, so this is not a text file; save the script as UTF-8",
		}, true
	}
	for i, t := range s.Tokens {
		var found advice
		switch after := s.At(i + 1); {
		case strings.ContainsRune(t.Text, utf8.RuneError):
			found = advice{i, "the text is not UTF-8 (it may be Latin-1); save the script as UTF-8"}
		case t.Is("<", "<<") && after.Is("-") && after.Offset == t.End() && s.At(i-1).EndsOperand():
			found = s.arrow(i)
		case t.Kind == tokens.Number && bareDate.MatchString(s.Quote(i, i+4)):
			found = advise(i, `a date needs quotes; write "%s"`, s.Quote(i, i+4))
		case t.Kind == tokens.Number && leadingZero.MatchString(t.Text):
			found = advise(i, "a whole number cannot start with 0; write %s", strings.TrimLeft(t.Text, "0_"))
		case t.Is("^") && s.At(i-1).EndsOperand() && (isDecimal(s.At(i-1)) || isDecimal(after)):
			found = advise(i, "^ is not a power; write %s ** %s (for exclusive or, write the number in hexadecimal)", s.left(i), s.right(i))
		}
		if found.text != "" {
			return s.fault(file, found), true
		}
	}
	return syntax.Error{}, false
}

func isDecimal(t tokens.Token) bool {
	return t.Kind == tokens.Number && !strings.ContainsAny(t.Text, "xXoObB")
}

// left and right quote the operands beside token i.
func (s script) left(i int) string  { return s.Quote(s.OperandStart(i-1), i-1) }
func (s script) right(i int) string { return s.Quote(i+1, s.OperandEnd(i+1)) }

// rest quotes the statement, or the bracket, after token i.
func (s script) rest(i int) string {
	return s.Quote(i+1, s.Reach(i, 1, func(tokens.Token) bool { return false }))
}
