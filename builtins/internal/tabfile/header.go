package tabfile

import (
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

const mostHeaderRows = 5

func (r *reader) countHeaderRows(rows []grid.Row, below profile) int {
	if !r.isHeader(rows[0], below) {
		return 0
	}
	count := 1
	for count < min(len(rows)-1, mostHeaderRows) && continuesHeader(rows[count-1], rows[count], profileOf(rows[count+1:])) {
		count++
	}
	return count
}

func (r *reader) isHeader(row grid.Row, below profile) bool {
	hasWords := countWords(row) > 0
	if len(below) == 0 { // the only row
		return hasWords || !profileOf([]grid.Row{row}).isTyped()
	}
	if !below.fits(row) || below.isHeadedBy(row) || below.hasValueLabels(row) {
		return true
	}
	for i, cell := range row.Cells {
		if literal.KindOf(cell.Text) == literal.Dated && below.holdsValues(i) && below[i].kind == literal.Dated {
			return false
		}
	}
	hasCorner := hasWords || row.At(0).Text == "" && row.Filled() == len(row.Cells)-1
	switch numbered := isNumbered(row); {
	case hasCorner && !numbered:
		r.doubt(grid.Fault(row.Line, "this row was taken for the header, though it holds numbers; pass header = True to confirm it, or header = False if it is data"))
	case !hasCorner && numbered:
		r.doubt(grid.Fault(row.Line, "this row was taken for data, though it could number the columns; pass header = False to confirm it, or header = True"))
	}
	return hasCorner
}

// isNumbered spots columns headed 0, 1, 2 or 1, 2, 3, or by rising codes.
func isNumbered(row grid.Row) bool {
	var labels []string
	for _, cell := range row.Cells {
		if literal.KindOf(cell.Text).IsValue() {
			labels = append(labels, cell.Text)
		}
	}
	if len(labels) < 2 || len(labels) == 2 && len(row.Cells) == 2 {
		return false
	}
	if isCode(labels[0]) {
		return slices.IsSorted(labels)
	}
	first, _ := literal.PlainInt(labels[0])
	for i, label := range labels {
		if n, ok := literal.PlainInt(label); !ok || first > 1 || n != first+int64(i) {
			return false
		}
	}
	return true
}

// continuesHeader needs more than a word among numbers, which a row of data may have too.
func continuesHeader(upper, row grid.Row, below profile) bool {
	if below.hasValueLabels(row) {
		sparse := upper.Span() < row.Span() || needsOtherRow(grid.Row{Cells: upper.Cells[min(1, len(upper.Cells)):]})
		return sparse && row.Filled() > 1 && !slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return strings.EqualFold(cell.Text, "x") })
	}
	if below.fits(row) || !below.isHeadedBy(row) || len(row.Cells) == 1 {
		return false
	}
	if at, first := row.First(); row.Filled() == 1 && !isUnit(first) && (at == 0 || !below.holdsValues(0)) {
		return false
	}
	stub := row.At(0).Text
	return stub == "" || stub == upper.At(0).Text || upper.Span() < row.Span() ||
		needsOtherRow(grid.Row{Cells: upper.Cells[min(1, len(upper.Cells)):]}) ||
		slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return isUnit(cell.Text) })
}

func isUnit(text string) bool {
	return text == "%" || text == "Anzahl" || strings.HasPrefix(text, "in ") ||
		len(text) > 2 && (text[0] == '(' || text[0] == '[') && literal.KindOf(text[1:len(text)-1]) == literal.Words
}
