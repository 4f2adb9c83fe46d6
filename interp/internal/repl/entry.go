// Package repl gathers lines, typed or piped, into entries that can be run.
package repl

import (
	"regexp"
	"strings"
)

var (
	opensBlock     = regexp.MustCompile(`^(def|for|if|while)\b`)
	continuesBlock = regexp.MustCompile(`^(\s|#|$|(elif|else)\b)`)
)

// entry is the lines gathered so far. It follows brackets and quotes just enough
// to tell where a statement ends, and leaves all faults to the parser.
type entry struct {
	text      strings.Builder
	block     bool
	brackets  int
	quote     string // that would close the open string
	backslash bool
}

func (e *entry) add(line string) {
	line = strings.TrimRight(line, "\r\n")
	e.block = e.block || e.empty() && opensBlock.MatchString(line)
	e.text.WriteString(line + "\n")
	e.backslash = false
	for rest := line; rest != ""; {
		rest = rest[e.scan(rest):]
	}
	if len(e.quote) == 1 && !e.backslash {
		e.quote, e.brackets = "", 0 // no further line can mend this
	}
}

// scan takes note of what text starts with, and returns its length.
func (e *entry) scan(text string) int {
	switch first := text[0]; {
	case first == '\\':
		e.backslash = len(text) == 1
		return min(2, len(text))
	case e.quote != "":
		if quote := e.quote; strings.HasPrefix(text, quote) {
			e.quote = ""
			return len(quote)
		}
	case first == '#':
		return len(text)
	case first == '"' || first == '\'':
		if e.quote = strings.Repeat(text[:1], 3); !strings.HasPrefix(text, e.quote) {
			e.quote = text[:1]
		}
		return len(e.quote)
	case first == '(' || first == '[' || first == '{':
		e.brackets++
	case first == ')' || first == ']' || first == '}':
		e.brackets--
	}
	return 1
}

func (e *entry) empty() bool { return e.text.Len() == 0 }

// midStatement reports whether the last line broke off inside a statement.
func (e *entry) midStatement() bool { return e.brackets > 0 || e.quote != "" || e.backslash }

// take returns the text and starts afresh.
func (e *entry) take() string {
	text := e.text.String()
	*e = entry{}
	return text
}

// FirstStatement returns the first line of text, with those that continue it.
func FirstStatement(text string) string {
	var e entry
	for line := range strings.Lines(text) {
		if e.add(line); !e.midStatement() {
			break
		}
	}
	return e.take()
}
