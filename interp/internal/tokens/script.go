package tokens

import (
	"slices"
	"strings"
)

// Script is a text and its tokens, of which the last is a Newline.
type Script struct {
	Text   string
	Tokens []Token
	// TooDeep says that Scan stopped early, at the line and column of the last token.
	TooDeep bool
}

// Is reports whether the token is one of these words or symbols.
func (t Token) Is(texts ...string) bool { return slices.Contains(texts, t.Text) }

// End is the offset after the token.
func (t Token) End() int { return t.Offset + len(t.Text) }

// EndsOperand reports whether an operator after the token would be a binary one.
func (t Token) EndsOperand() bool {
	return t.Kind == Name || t.Kind == Number || t.Kind == String || t.Is(")", "]", "}")
}

// At returns token i, or a Newline beyond either end.
func (s Script) At(i int) Token {
	if i < 0 || i >= len(s.Tokens) {
		return Token{Inside: -1, Partner: -1}
	}
	return s.Tokens[i]
}

// Find returns the first token at or after a position, or else the last.
func (s Script) Find(line, column int) int {
	i, _ := slices.BinarySearchFunc(s.Tokens, 0, func(t Token, _ int) int {
		if t.Line != line {
			return t.Line - line
		}
		return t.Column - column
	})
	return min(i, len(s.Tokens)-1)
}

// Quote returns the text of the tokens from first to last, for a message: it
// is "..." if there is none, or too much.
func (s Script) Quote(first, last int) string {
	const longest = 80
	if first < 0 || first > last || last >= len(s.Tokens) {
		return "..."
	}
	text := s.Text[s.Tokens[first].Offset:s.Tokens[last].End()]
	if len(text) > longest || strings.Contains(text, "\n") {
		return "..."
	}
	return text
}

// Line returns the first token of the logical line around i, and its Newline.
func (s Script) Line(i int) (first, end int) {
	for first = i; s.At(first-1).Kind != Newline; {
		first--
	}
	for end = i; s.At(end).Kind != Newline; {
		end++
	}
	return first, end
}

// StartsStatement reports whether token i is the first of a statement.
func (s Script) StartsStatement(i int) bool {
	before := s.At(i - 1)
	if before.Is(":") && before.Inside < 0 {
		first, _ := s.Line(i)
		return s.At(first).Is("if", "elif", "else", "for", "while", "def")
	}
	return before.Kind == Newline || before.Is(";")
}

// OperandStart returns where the operand that ends at last starts, as in a.b(c)[d].
func (s Script) OperandStart(last int) int {
	for i := last; ; i-- {
		t := s.At(i)
		bracketed := t.Partner >= 0 && t.Partner < i
		if bracketed {
			i = t.Partner
		}
		if s.At(i - 1).Is(".") {
			i--
		} else if !bracketed || !s.At(i-1).EndsOperand() {
			return i
		}
	}
}

// OperandEnd returns where the operand that starts at first ends.
func (s Script) OperandEnd(first int) int {
	i := first
	for s.At(i).Is("-", "+") {
		i++
	}
	for ; ; i++ {
		i = max(i, s.At(i).Partner)
		if s.At(i + 1).Is(".") {
			i++
		} else if !s.At(i+1).Is("(", "[") {
			return i
		}
	}
}

// Reach goes from token i by steps of 1 or -1, over whole brackets, and returns
// the last token before the statement or the bracket ends, or stop holds.
func (s Script) Reach(i, step int, stop func(Token) bool) int {
	for {
		t := s.At(i + step)
		if t.Kind == Newline || t.Inside != s.At(i).Inside || t.Is(";") || stop(t) {
			return i
		}
		if i += step; t.Partner >= 0 {
			i = t.Partner
		}
	}
}
