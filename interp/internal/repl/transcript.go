package repl

import (
	"regexp"
	"slices"
	"strings"
)

var (
	namesLastValue = regexp.MustCompile(`\b_\b`)
	asksForHelp    = regexp.MustCompile(`^help\s*\(`)
)

// Transcript turns the entries that succeeded into a script.
type Transcript struct{ statements []statement }

// statement is a top-level statement, with the comments and separators around it.
type statement struct {
	before, code, after string
	echoed              bool
}

// Add records an entry. echoed says, for each of its top-level statements,
// whether the prompt showed a value; with nil, the text is kept as it is.
func (t *Transcript) Add(entry string, echoed []bool) {
	if isBlank(entry) {
		return
	}
	entry = strings.TrimRight(entry, " \t\r\n") + "\n"
	statements := statementsOf(entry)
	if len(statements) != len(echoed) || len(echoed) == 0 {
		statements, echoed = []statement{{code: entry}}, []bool{false}
	}
	for i := range statements {
		statements[i].echoed = echoed[i]
	}
	if opensBlock.MatchString(entry) {
		statements[len(statements)-1].after += "\n"
	}
	if len(statements) > 1 || !asksForHelp.MatchString(statements[0].code) {
		t.statements = append(t.statements, statements...)
	}
}

// Script prints what the prompt echoed, and assigns _ where it is used later.
func (t *Transcript) Script() string {
	parts, wanted := make([]string, len(t.statements)), false
	for i, s := range slices.Backward(t.statements) {
		code := s.code
		switch {
		case s.echoed && wanted && s.after == "\n":
			code = "_ = " + code + "\nprint(_)"
		case s.echoed && wanted:
			code = "_ = " + code + "; print(_)"
		case s.echoed:
			code = "print(" + code + ")"
		}
		wanted = wanted && !s.echoed || namesLastValue.MatchString(s.code)
		parts[i] = s.before + code + s.after
	}
	return strings.Join(parts, "")
}

// statementsOf cuts text into parts that join up to it again.
func statementsOf(text string) (statements []statement) {
	taken, offset := 0, 0
	for piece, err := range Piped(strings.NewReader(text)) {
		if err != nil {
			return nil
		}
		for _, span := range codeSpans(piece) {
			start, end := offset+span[0], offset+span[1]
			if end > len(text) {
				return nil
			}
			statements = append(statements, statement{before: text[taken:start], code: text[start:end]})
			taken = end
		}
		offset += len(piece)
	}
	if len(statements) > 0 {
		statements[len(statements)-1].after = text[taken:]
	}
	return statements
}

// codeSpans finds where the statements of one block or line start and end.
func codeSpans(piece string) (spans [][2]int) {
	var e entry
	block, open, offset := opensBlock.MatchString(piece), false, 0
	for line := range strings.Lines(piece) {
		for rest := line; rest != ""; {
			outside, first := e.quote == "", rest[0]
			length := e.scan(rest)
			switch {
			case outside && strings.IndexByte("# \t\n", first) >= 0:
			case outside && first == ';' && !block:
				open = false
			case open:
				spans[len(spans)-1][1] = offset + length
			default:
				spans, open = append(spans, [2]int{offset, offset + length}), true
			}
			rest, offset = rest[length:], offset+length
		}
	}
	return spans
}
