// Package tokens splits a script into words. Unlike Starlark's scanner it accepts
// anything, so that Python and R can be recognised outside strings and comments.
package tokens

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// Kind is the class of a token.
type Kind int

// The kinds. A Newline ends a statement, so there is none inside brackets.
const (
	Newline Kind = iota
	Name
	Keyword
	Number
	String
	UnclosedString
	Symbol
)

// Token is one word of a script.
type Token struct {
	Kind Kind
	Text string
	// Offset counts bytes, and Column characters.
	Offset, Line, Column int
	// Inside is the index of the bracket that is open here, and Partner that of a
	// bracket's other half. Without one they are -1.
	Inside, Partner int
}

var (
	namePattern    = regexp.MustCompile(`^[\pL_][\pL_0-9]*`)
	numberPattern  = regexp.MustCompile(`^(0[xX](_?[\da-fA-F])+|0[oObB](_?\d)+|(\d(_?\d)*(\.(\d(_?\d)*)?)?|\.\d(_?\d)*)([eE][-+]?\d(_?\d)*)?)`)
	symbolPattern  = regexp.MustCompile(`^((\*\*|//|<<|>>|[-+*/%&|^<>=!])=|\*\*|//|<<|>>|&&|\|\||->|.)`)
	keywordPattern = regexp.MustCompile(`^(and|as|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|` +
		`if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield)$`)
)

// maxDepth is more brackets than Starlark's parser lets be open at once.
const maxDepth = 1000

// Scan splits text, which starts at the given line and column. It stops at a
// bracket beyond maxDepth, since millions of tokens take gigabytes.
func Scan(text string, line, column int) Script {
	s := Script{Text: text}
	open, depth := -1, 0
	for offset := 0; offset < len(text); {
		kind, length, skipped := next(text[offset:])
		t := Token{kind, text[offset : offset+length], offset, line, column, open, -1}
		offset += length
		line, column = Advance(line, column, t.Text)
		if skipped || kind == Newline && open >= 0 {
			continue
		}
		if t.Is("(", "[", "{") {
			if depth++; depth > maxDepth {
				s.TooDeep, line, column = true, t.Line, t.Column
				break
			}
			open = len(s.Tokens)
		} else if t.Is(")", "]", "}") && open >= 0 {
			s.Tokens[open].Partner, t.Partner = len(s.Tokens), open
			open = s.Tokens[open].Inside
			t.Inside = open
			depth--
		}
		s.Tokens = append(s.Tokens, t)
	}
	s.Tokens = append(s.Tokens, Token{Newline, "", len(text), line, column, open, -1})
	return s
}

// Advance returns the position after text.
func Advance(line, column int, text string) (int, int) {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		line, column, text = line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	return line, column + utf8.RuneCountInString(text)
}

func next(text string) (kind Kind, length int, skipped bool) {
	switch {
	case text[0] == '\n':
		return Newline, 1, false
	case text[0] == ' ' || text[0] == '\t':
		return Symbol, 1, true
	case strings.HasPrefix(text, "\\\n"):
		return Symbol, 2, true
	case text[0] == '#':
		comment, _, _ := strings.Cut(text, "\n")
		return Symbol, len(comment), true
	}
	if length, closed := StringLength(text); closed {
		return String, length, false
	} else if length > 0 {
		return UnclosedString, length, false
	}
	if name := namePattern.FindString(text); keywordPattern.MatchString(name) {
		return Keyword, len(name), false
	} else if name != "" {
		return Name, len(name), false
	}
	if number := numberPattern.FindString(text); number != "" {
		return Number, len(number), false
	}
	return Symbol, len(symbolPattern.FindString(text)), false
}
