package tabfile

import (
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// fileMarks says which decimal marks a file's columns of numbers call for.
type fileMarks struct{ point, comma bool }

func marksOf(surveys []survey) (marks fileMarks) {
	for i := range surveys {
		if s := &surveys[i]; s.numbers.count == s.filled() {
			marks.point = marks.point || s.needsPoint.found()
			marks.comma = marks.comma || s.needsComma.found()
		}
	}
	return marks
}

func (b *body) decimalMark(name string, s *survey, marks fileMarks) (byte, error) {
	switch {
	case s.needsPoint.found() && s.needsComma.found():
		return 0, grid.Fault(max(s.needsPoint.line, s.needsComma.line),
			"column %q mixes two ways to write numbers, %s (line %d) and %s (line %d); use one decimal mark throughout, or pass text = %[1]q",
			name, s.needsPoint.text, s.needsPoint.line, s.needsComma.text, s.needsComma.line)
	case b.Decimal == '.':
		return '.', b.contradiction(name, s.needsComma)
	case b.Decimal == ',':
		return ',', b.contradiction(name, s.needsPoint)
	case s.needsComma.found():
		return ',', nil
	case s.needsPoint.found(), !s.twoWays.found():
		return '.', nil
	}
	return b.markFromRestOfFile(name, s.twoWays, marks)
}

func (b *body) contradiction(name string, cell tally) error {
	if !cell.found() {
		return nil
	}
	return grid.Fault(cell.line, "%s in column %q is not a number with decimal = %q; correct the cell or the argument",
		cell.text, name, string(b.Decimal))
}

// markFromRestOfFile settles a column in which all is like 1.234 or 1,234.
func (b *body) markFromRestOfFile(name string, cell tally, marks fileMarks) (byte, error) {
	hasPoint := strings.Contains(cell.text, ".")
	_, isText := b.source.(grid.Delimited)
	switch {
	case hasPoint && isText && (b.separator == ',' || b.separator == 0): // CSV with commas has no thousands points.
		if !marks.comma {
			return '.', nil
		}
	case marks.point && !marks.comma:
		return '.', nil
	case marks.comma && !marks.point:
		return ',', nil
	case b.separator == ';' && !hasPoint && !marks.point: // Decimal commas are why semicolons are used.
		return ',', nil
	}
	point, _ := literal.ParseNumber(cell.text, '.')
	comma, _ := literal.ParseNumber(cell.text, ',')
	return 0, grid.Fault(cell.line,
		`%s in column %q could be a decimal or have a thousands mark; pass decimal = "." to read %g, or decimal = "," to read %g`,
		cell.text, name, point.Float, comma.Float)
}
