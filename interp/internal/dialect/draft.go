package dialect

import (
	"errors"
	"slices"
	"strings"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/source"
	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

// mostSyntaxErrors is plenty for one sitting. Each costs another parse.
const mostSyntaxErrors = 25

// Draft is a file that is to be checked, and may not parse.
type Draft struct {
	// Faults are its syntax errors.
	Faults []syntax.Error

	file *syntax.File // without the faulty statements; nil if that did not help
	// doubtful are the names in those statements, any of which they may define.
	doubtful []string
}

// ParseDraft parses a script, and carries on after each statement that is at fault.
func ParseDraft(name string, saved []byte) *Draft {
	d := &Draft{}
	text := source.Decode(saved)
	for skipped := 0; len(d.Faults) < mostSyntaxErrors; {
		file, err := parse(name, text, 1, 1)
		fault, failed := errors.AsType[syntax.Error](err)
		if !failed {
			d.file = file
			break
		}
		script := tokens.Scan(text, 1, 1)
		first, end := script.Line(max(script.Find(int(fault.Pos.Line), int(fault.Pos.Col)+1)-1, 0))
		if script.At(first).Line == skipped {
			break
		}
		d.Faults, skipped = append(d.Faults, fault), script.At(first).Line
		// After these, what follows cannot be read as it was meant.
		if script.TooDeep || strings.Contains(fault.Msg, "indentation") || strings.Contains(fault.Msg, "zero byte") {
			break
		}
		text = d.skip(script, first, end)
	}
	return d
}

// skip returns the text with a logical line replaced by one that does nothing.
func (d *Draft) skip(s tokens.Script, first, end int) string {
	for _, t := range s.Tokens[first:end] {
		d.doubtful = append(d.doubtful, strings.Trim(t.Text, `"'`))
	}
	next := end
	for next < len(s.Tokens)-1 && s.At(next).Kind == tokens.Newline {
		next++
	}
	standIn := "pass"
	if s.At(next).Kind != tokens.Newline && s.At(next).Column > s.At(first).Column {
		standIn = "if 1:"
	} else if s.At(next).Is("elif", "else") && s.At(next).Column == s.At(first).Column {
		standIn = "if 1: pass"
	}
	from, to := s.At(first).Offset, s.At(end).Offset
	return s.Text[:from] + standIn + strings.Repeat("\n", strings.Count(s.Text[from:to], "\n")) + s.Text[to:]
}

// Loads returns the file's load statements.
func (d *Draft) Loads() (loads []*syntax.LoadStmt) {
	if d.file != nil {
		for _, stmt := range d.file.Stmts {
			if load, ok := stmt.(*syntax.LoadStmt); ok {
				loads = append(loads, load)
			}
		}
	}
	return loads
}

// MayDefine reports whether a part of the file that did not parse may define name.
func (d *Draft) MayDefine(name string) bool {
	return d.file == nil || slices.Contains(d.doubtful, name)
}
