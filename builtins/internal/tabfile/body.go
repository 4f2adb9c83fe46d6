package tabfile

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// longestFooter bounds the rows held back while it is open whether data follows.
const longestFooter = 1000

// body is the rows of data below the header.
type body struct {
	*reader
	layout
	surveys []survey
	rows    int
	// lastLine is that of the last row of data, and strays the lines before it
	// that are none.
	lastLine int
	strays   []int
	// held are the rows since the last that was surely data.
	held       []heldRow
	afterBlank bool
	// blanks counts the blank lines since the last row of a lone column, which
	// is how a spreadsheet saves its empty cells.
	blanks       int
	short, notes tally
	err          error
}

type heldRow struct {
	grid.Row
	afterBlank bool
	blanks     int
}

func (r *reader) surveyBody(ctx context.Context, l layout) (*body, error) {
	b := &body{reader: r, layout: l, surveys: make([]survey, l.width)}
	for i := range b.surveys {
		b.surveys[i] = newSurvey(r.Dates)
	}
	err := r.source.Each(ctx, func(row grid.Row) bool {
		if row.Line > l.after {
			b.see(row)
		}
		return b.err == nil
	})
	if err != nil {
		return nil, err
	}
	if b.SkipFooter == nil {
		b.dropFooter()
	}
	if b.short.found() {
		r.doubt(grid.Fault(b.short.line, "the row has fewer cells than the header%s, and None fills its end; to leave a cell empty, keep its separator", b.short.others()))
	}
	if b.notes.found() {
		r.doubt(grid.Fault(b.notes.line, "%q is not data, and the row was left out%s; to keep every row, pass skip_footer = 0", brief(b.notes.text), b.notes.others()))
	}
	return b, b.err
}

func (b *body) isBlank(row grid.Row) bool { return !b.allData && row.Span() == 0 }

func (b *body) see(row grid.Row) {
	switch {
	case b.isBlank(row):
		b.afterBlank = true
		b.blanks++
		return
	case b.allData:
		b.add(row, 0)
	case b.SkipFooter != nil:
		if b.held = append(b.held, heldRow{row.Clone(), false, b.blanks}); len(b.held) > *b.SkipFooter {
			b.add(b.held[0].Row, b.held[0].blanks)
			b.held = b.held[1:]
		}
	case b.isSurelyData(row):
		b.release(len(b.held))
		b.add(row, b.blanks)
	default:
		if b.held = append(b.held, heldRow{row.Clone(), b.afterBlank, b.blanks}); len(b.held) > longestFooter {
			b.release(1)
		}
	}
	b.afterBlank, b.blanks = false, 0
}

func (b *body) isSurelyData(row grid.Row) bool {
	at, first := row.First()
	if b.profile.holdsValues(at) && literal.KindOf(first) == b.profile[at].kind {
		return true
	}
	if b.repeatsHeader(row) || b.isTotal(row) || isRule(row) {
		return false
	}
	if literal.IsNote(first) && (row.Filled() < b.width || b.profile.holdsValues(at) || b.afterBlank || strings.Contains(first, ":") && !strings.HasPrefix(first, "http")) {
		return false
	}
	if b.profile.fits(row) {
		return len(row.Cells) >= b.width || wordCount(first) < 4
	}
	return !b.profile.isHeadedBy(row) && len(row.Cells) >= b.width && (row.Filled() != 1 || b.width == 1)
}

func (b *body) repeatsHeader(row grid.Row) bool {
	return b.profile.isTyped() && slices.ContainsFunc(b.header, func(header grid.Row) bool { return slices.Equal(header.Cells, row.Cells) })
}

// isTotal spots a sum whose label would turn a column of dates or numbers into text.
func (b *body) isTotal(row grid.Row) bool {
	return b.profile.holdsValues(0) && slices.Contains([]string{"total", "sum", "summe", "gesamt", "insgesamt"},
		strings.ToLower(strings.TrimSuffix(row.At(0).Text, ":")))
}

// release decides on held rows that more data follows.
func (b *body) release(count int) {
	for _, row := range b.held[:count] {
		at, first := row.First()
		isComment := strings.HasPrefix(first, "#") && literal.IsNote(first) && !b.profile.fits(row.Row) && (len(row.Cells) != b.width || b.profile.holdsValues(at))
		isRemark := row.Filled() == 1 && b.width > 1 && (b.profile.holdsValues(at) || len(row.Cells) < b.width) && isProse(first)
		switch {
		case isComment || isRule(row.Row):
		case isRemark || b.repeatsHeader(row.Row) || b.isTotal(row.Row):
			b.notes.add(row.Line, first)
		default:
			b.add(row.Row, row.blanks)
			continue
		}
		b.strays = append(b.strays, row.Line)
		b.addBlanks(row.blanks)
	}
	b.held = b.held[count:]
}

func isProse(text string) bool {
	return literal.IsNote(text) || wordCount(text) >= 4 || strings.Contains(text, ": ")
}

// dropFooter decides on the rows after the last that was surely data.
func (b *body) dropFooter() {
	start := slices.IndexFunc(b.held, b.startsFooter)
	if start < 0 {
		start = len(b.held)
	}
	for _, row := range b.held[:start] {
		if at, first := row.First(); at == 0 && row.Filled() == 1 && isProse(first) {
			b.doubt(grid.Fault(row.Line, "%q was kept as data, though it may be a footnote; say how many rows of notes there are, as in skip_footer = 1", brief(first)))
			break
		}
	}
	b.release(start)
	for i, row := range b.held {
		at, first := row.First()
		if literal.IsNote(first) && (!b.profile.fits(row.Row) || strings.Contains(first, ":")) || isRule(row.Row) {
			continue
		}
		isKey := at == 0 && (!b.profile.holdsValues(0) || row.Filled() > 1) && !isProse(first) && !strings.HasSuffix(first, ":")
		isHeading := row.Filled() == 1 && i+1 < len(b.held) && isProse(b.held[i+1].At(0).Text)
		if b.profile.fits(row.Row) || isKey && !isHeading {
			b.notes.add(row.Line, first)
		}
	}
}

func (b *body) startsFooter(row heldRow) bool {
	at, first := row.First()
	if b.width == 1 {
		return literal.IsNote(first) || wordCount(first) >= 4
	}
	if at > 0 && !row.afterBlank && !b.profile.holdsValues(at) {
		return false // a text cell in an otherwise empty row
	}
	misplaced := b.profile.holdsValues(at) && row.Filled() == 1 || len(row.Cells) < b.width
	return row.afterBlank || literal.IsNote(first) || isRule(row.Row) || misplaced && isProse(first) ||
		row.Filled() == 1 && wordCount(first) >= 4 && strings.HasSuffix(first, ".")
}

func (b *body) add(row grid.Row, blanksBefore int) {
	if b.err != nil {
		return
	}
	if len(row.Cells) != b.width {
		b.checkLength(row)
	}
	b.addBlanks(blanksBefore)
	for i, cell := range row.Cells[:min(len(row.Cells), b.width)] {
		b.surveys[i].add(row.Line, cell, b.Missing)
	}
	b.lastLine = row.Line
	if b.rows++; b.rows*b.width > b.mostCells {
		b.err = fmt.Errorf("the table has more than %d cells, nearly all empty; keep only the columns you need", b.mostCells)
	}
}

func (b *body) addBlanks(count int) {
	if b.width == 1 && b.rows > 0 {
		b.rows += count
	}
}

func (b *body) checkLength(row grid.Row) {
	const ragged = "split at %q, the header has length %d but this row has length %d; %s"
	switch {
	case b.separator == ' ':
		b.err = grid.Fault(row.Line, ragged, " ", b.width, len(row.Cells), "write NA for a missing cell and quote text with spaces, or pass separator, skip or skip_footer")
	case row.Span() > b.width:
		b.err = grid.Fault(row.Line, ragged, string(b.separator), b.width, len(row.Cells), "put quotes around a cell that contains the separator, or pass separator, skip or skip_footer")
	case len(row.Cells) < b.width && (len(b.header) == 0 || b.names[len(row.Cells)] != ""):
		b.short.add(row.Line, "")
	}
}

// each visits the rows that the survey found to be data.
func (b *body) each(ctx context.Context, visit func(cells []grid.Cell)) error {
	strays, started := b.strays, false
	return b.source.Each(ctx, func(row grid.Row) bool {
		switch {
		case row.Line > b.lastLine:
			return false
		case len(strays) > 0 && strays[0] == row.Line:
			strays = strays[1:]
		case row.Line > b.after && (!b.isBlank(row) || b.width == 1 && started):
			started = true
			visit(row.Cells)
		}
		return true
	})
}
