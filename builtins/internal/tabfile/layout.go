package tabfile

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// layout says where the table is among the rows of a file.
type layout struct {
	// names has an empty string for a column without a header.
	names  []string
	header []grid.Row
	// after is the last line before the data.
	after int
	// width counts the cells of a complete row.
	width   int
	profile profile
	// allData is set where no row can be a note.
	allData bool
}

func (r *reader) findLayout(ctx context.Context) (layout, error) {
	if records, ok := r.source.(*grid.JSON); ok {
		return layout{names: records.Names, width: len(records.Names), allData: true}, nil
	}
	sample, err := grid.Sample(ctx, r.source, r.skipped())
	if err != nil {
		return layout{}, err
	}
	sample = slices.DeleteFunc(sample, func(row grid.Row) bool { return row.Span() == 0 || isRule(row) })
	if len(sample) == 0 {
		return layout{}, errors.New("the file is empty, or nothing is left below the skipped lines")
	}
	top := 0
	if r.Skip == nil {
		top = r.tableTop(sample)
	}
	rows := sample[top:]
	l := layout{profile: profileOf(rows[1:]), after: rows[0].Line - 1}
	count := max(r.HeaderRows, 0)
	if r.HeaderRows == 0 {
		count = r.countHeaderRows(rows, l.profile)
	}
	if count > len(rows) {
		return l, errors.New("the file has fewer rows than header asks for")
	}
	r.checkTitles(sample[:top], rows[0], count > 0, l.profile)
	l.header = rows[:count]
	for _, row := range rows[:max(count, 1)] {
		l.width = max(l.width, len(row.Cells))
	}
	if count > 0 {
		l.after = rows[count-1].Line
	}
	l.profile = profileOf(rows[count:])
	l.names = r.columnNames(l.header, l.width)
	return l, nil
}

// isRule spots a line drawn across the table, as in ---|---.
func isRule(row grid.Row) bool {
	return row.Filled() > 0 && !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool {
		return cell.Text != "" && (len(cell.Text) < 4 && cell.Text != "---" || cell.Storage != grid.Written || strings.Trim(cell.Text, "-_=:+ ") != "")
	})
}

// tableTop returns the first row that is not a title.
func (r *reader) tableTop(sample []grid.Row) int {
	var spans []int
	for _, row := range sample {
		if _, first := row.First(); row.Filled() > 1 && !literal.IsNote(first) {
			spans = append(spans, row.Span())
		}
	}
	if len(spans) == 0 {
		return loneColumnTop(sample)
	}
	slices.Sort(spans)
	usual := spans[len(spans)/2]
	top := slices.IndexFunc(sample, func(row grid.Row) bool {
		_, first := row.First()
		return row.Span() >= usual && row.Filled() > 1 && !literal.IsNote(first)
	})
	if isWideTitle(sample[top:]) {
		return top + 1
	}
	for top > 0 && belongsAbove(sample[top-1], sample[top:]) {
		top--
	}
	return top
}

// isWideTitle spots a title that splits into as many cells as the header below it.
func isWideTitle(rows []grid.Row) bool {
	if len(rows) < 3 {
		return false
	}
	title, header, below := rows[0], rows[1], profileOf(rows[2:])
	if !below.isTyped() || header.Filled() < title.Span() || countWords(header) < header.Filled() {
		return false
	}
	_, first := title.First()
	hasValue := slices.ContainsFunc(title.Cells, func(cell grid.Cell) bool { return literal.KindOf(cell.Text).IsValue() })
	return strings.HasSuffix(first, ":") || hasValue && title.Span() == 2 && !below.fits(title) ||
		header.Line > title.Line+1 && below.holdsValues(0)
}

func countWords(row grid.Row) (count int) {
	for _, cell := range row.Cells {
		if literal.KindOf(cell.Text) == literal.Words {
			count++
		}
	}
	return count
}

// loneColumnTop takes for titles the comments, and the prose above a header.
func loneColumnTop(sample []grid.Row) int {
	firstValue := slices.IndexFunc(sample, func(row grid.Row) bool {
		_, text := row.First()
		return literal.KindOf(text) != literal.Words
	})
	for top, row := range sample[:len(sample)-1] {
		_, text := row.First()
		isTitle := top < firstValue-1 && (wordCount(text) > 2 || sample[top+1].Line > row.Line+1)
		if row.Filled() > 1 || !isTitle && (!literal.IsNote(text) || top == firstValue-1) {
			return top
		}
	}
	return 0
}

// belongsAbove reports whether a narrow row is the header of rows, or part of it.
func belongsAbove(upper grid.Row, rows []grid.Row) bool {
	_, first := upper.First()
	below := profileOf(rows[min(1, len(rows)-1):])
	if !below.isHeadedBy(rows[0]) && below.isTyped() && !below.hasValueLabels(rows[0]) {
		return upper.Span() > 1 && (!literal.IsNote(first) || upper.Span() == rows[0].Span())
	}
	if upper.Span() < 2 || literal.IsNote(first) || strings.HasSuffix(first, ":") || upper.Line+1 != rows[0].Line {
		return false
	}
	return len(upper.Cells) >= rows[0].Span() && (needsOtherRow(rows[0]) || upper.Filled() > 1 && upper.At(0).Text == "")
}

// needsOtherRow reports whether a header row leaves columns unnamed or alike.
func needsOtherRow(row grid.Row) bool {
	seen := map[string]bool{"": true}
	for _, cell := range row.Cells[:row.Span()] {
		if seen[cell.Text] {
			return true
		}
		seen[cell.Text] = true
	}
	return false
}

// checkTitles warns of a skipped row that might have been the header, or data.
func (r *reader) checkTitles(titles []grid.Row, top grid.Row, headed bool, below profile) {
	for _, row := range titles {
		_, first := row.First()
		adjacent := row.Line+1 == top.Line
		unsure := adjacent && (!headed || !below.isTyped() && (row.Filled() > 1 || wordCount(first) == 1))
		unsure = unsure || adjacent && countWords(row) > 1 && len(row.Cells) == len(top.Cells) && !strings.HasSuffix(first, ":")
		if !literal.IsNote(first) && (unsure || row.Filled() > 1 && literal.KindOf(first).IsValue()) {
			r.doubt(grid.Fault(row.Line, "%q was taken for a title and left out; say how many lines are above the table, as in skip = %d",
				brief(first), top.Line-1))
			return
		}
	}
}

func wordCount(text string) int { return strings.Count(text, " ") + 1 }
