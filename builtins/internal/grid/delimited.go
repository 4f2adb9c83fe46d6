package grid

import (
	"context"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// Delimited is text whose cells are divided by a separator.
type Delimited struct {
	text string
	// separator is a space for any run of blanks, and 0 for a single column.
	separator byte
	// aligned lets a single space stay inside a cell, as in New York.
	aligned bool
	// firstLine numbers the start of text.
	firstLine int
}

// Separator returns the character between cells, or 0 if there is one column.
func (d Delimited) Separator() byte { return d.separator }

// Each implements Source. Cells are parts of the text, not copies.
func (d Delimited) Each(ctx context.Context, visit func(Row) bool) error {
	s := splitter{Delimited: d, line: d.firstLine}
	s.ends['\n'], s.ends['\r'], s.ends[d.separator] = true, true, true
	if d.separator == ' ' {
		s.ends['\t'] = true
	}
	for s.at < len(s.text) && ctx.Err() == nil {
		line := s.line
		if err := s.splitRow(); err != nil {
			return err
		}
		if !visit(Row{line, s.cells}) {
			break
		}
	}
	return context.Cause(ctx)
}

// splitter is more lenient than encoding/csv, which refuses the quotation marks
// in footnotes, and it allocates nothing for an ordinary row.
type splitter struct {
	Delimited
	at, line int
	ends     [256]bool
	cells    []Cell
}

func (s *splitter) splitRow() error {
	s.cells = s.cells[:0]
	start := s.at
	for len(s.cells) <= mostColumns {
		if s.separator == ' ' {
			s.skipBlanks()
		}
		if s.separator != ' ' || !s.atLineEnd() {
			cell, err := s.cell()
			if err != nil {
				return err
			}
			s.cells = append(s.cells, cell)
		}
		if s.atLineEnd() {
			// Unlike a spreadsheet's empty row, "",, is a row of missing values.
			if row := s.text[start:s.at]; len(row) == len(s.cells)+1 && strings.HasPrefix(row, `""`) {
				s.cells[0].Storage = Text
			}
			s.endLine()
			return nil
		}
		s.at++
	}
	return Fault(s.line, "the row has more than %d cells, which is the limit", mostColumns)
}

func (s *splitter) atLineEnd() bool {
	return s.at == len(s.text) || s.text[s.at] == '\n' || s.text[s.at] == '\r'
}

func (s *splitter) endLine() {
	for _, ending := range [...]string{"\r\r\n", "\r\n"} {
		if strings.HasPrefix(s.text[s.at:], ending) {
			s.at += len(ending) - 1
			break
		}
	}
	s.at++
	s.line++
}

func (s *splitter) skipBlanks() {
	for s.at < len(s.text) && (s.text[s.at] == ' ' || s.text[s.at] == '\t' && s.separator != '\t') {
		s.at++
	}
}

func (s *splitter) cell() (Cell, error) {
	text, start := s.text, s.at
	end := start
	for end < len(text) && (!s.ends[text[end]] || s.aligned && s.isInnerSpace(end)) {
		end++
	}
	bare := text[start:end]
	if bare == "" || bare[0] > '\'' && bare[0] < '=' && bare[len(bare)-1]-'!' < 94 {
		s.at = end
		return Cell{Text: bare}, nil
	}
	if bare = strings.TrimSpace(bare); strings.HasPrefix(bare, `"`) {
		s.at += strings.IndexByte(text[start:], '"')
		if cell, ok, err := s.quotedCell(); ok || err != nil {
			return cell, err
		}
	}
	s.at = end
	return unguard(bare), nil
}

func (s *splitter) isInnerSpace(at int) bool {
	return s.text[at] == ' ' && at+1 < len(s.text) && !s.ends[s.text[at+1]]
}

// quotedCell declines a cell that only begins with a quotation: "Long" covid.
func (s *splitter) quotedCell() (cell Cell, ok bool, err error) {
	const advice = `a quotation mark is out of place or never closed; quote the whole cell and double each mark inside it, as in "a ""b"" c"`
	start := s.at + 1
	for s.at = start; ; s.at++ {
		next := strings.IndexByte(s.text[s.at:], '"')
		if next < 0 {
			return cell, false, Fault(s.line, advice)
		}
		if s.at += next + 1; s.at == len(s.text) || s.text[s.at] != '"' {
			break
		}
	}
	inner := s.text[start : s.at-1]
	breaks := strings.Count(inner, "\n")
	if s.separator != ' ' {
		s.skipBlanks()
	}
	if s.at < len(s.text) && !s.ends[s.text[s.at]] {
		if breaks > 0 {
			return cell, false, Fault(s.line, advice)
		}
		return cell, false, nil
	}
	s.line += breaks
	inner = strings.ReplaceAll(strings.ReplaceAll(inner, `""`, `"`), "\r\n", "\n")
	if bare := strings.TrimSpace(inner); bare != inner && literal.KindOf(bare) != literal.Words {
		inner = bare
	}
	return unguard(inner), true, nil
}

// unguard removes what keeps a spreadsheet from evaluating text: '=1+1, ="007".
func unguard(text string) Cell {
	if len(text) > 3 && strings.HasPrefix(text, `="`) && strings.IndexByte(text[2:], '"') == len(text)-3 {
		return Cell{text[2 : len(text)-1], Text}
	}
	if strings.IndexByte(text, '\'') < 0 {
		return Cell{Text: text}
	}
	pieces := strings.Split(text, ";")
	for i, piece := range pieces {
		rest, guarded := strings.CutPrefix(piece, "'")
		if start := strings.TrimLeft(rest, " \t\n\"\u00a0\ufeff"); guarded && start != "" && strings.IndexByte("=+-@", start[0]) >= 0 {
			pieces[i] = rest
		}
	}
	if plain := strings.Join(pieces, ";"); plain != text {
		return Cell{plain, Text}
	}
	return Cell{Text: text}
}
