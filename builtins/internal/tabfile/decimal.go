package tabfile

import "strings"

// decimalMarks decides in which notation a file's columns of numbers are.
type decimalMarks struct {
	told      rune
	separator rune
	surveys   []survey
	// Which notations the file's columns call for, once surveyed is set.
	surveyed, anyPoint, anyComma bool
}

func (d *decimalMarks) notationOf(name string, s *survey) (notation, error) {
	switch {
	case s.mixesNotations():
		return notation{}, faultAt(max(s.needsPoint.line, s.needsComma.line),
			"column %q mixes two ways to write numbers, %s (line %d) and %s (line %d); use one decimal mark throughout",
			name, s.needsPoint.text, s.needsPoint.line, s.needsComma.text, s.needsComma.line)
	case d.told == '.':
		return withPoint, d.contradiction(name, s.needsComma)
	case d.told == ',':
		return withComma, d.contradiction(name, s.needsPoint)
	case s.needsComma.found():
		return withComma, nil
	case s.needsPoint.found(), !s.twoWays.found():
		return withPoint, nil
	}
	return d.fromRestOfFile(name, s.twoWays)
}

func (d *decimalMarks) contradiction(name string, cell example) error {
	if !cell.found() {
		return nil
	}
	return faultAt(cell.line, "%s in column %q is not a number with decimal = %q; correct the cell or the argument",
		cell.text, name, string(d.told))
}

// fromRestOfFile settles a column in which all is like 1.234 or 1,234.
func (d *decimalMarks) fromRestOfFile(name string, cell example) (notation, error) {
	d.surveyFile()
	hasPoint := strings.Contains(cell.text, ".")
	switch {
	case d.separator == ',' && hasPoint: // Such a file has no thousands points.
		if !d.anyComma {
			return withPoint, nil
		}
	case d.anyPoint && !d.anyComma:
		return withPoint, nil
	case d.anyComma && !d.anyPoint:
		return withComma, nil
	case d.separator == ';' && !hasPoint && !d.anyPoint: // Decimal commas are why semicolons are used.
		return withComma, nil
	}
	point, _ := withPoint.parseFloat(cell.text)
	comma, _ := withComma.parseFloat(cell.text)
	return notation{}, faultAt(cell.line,
		`%s in column %q could be a decimal or have a thousands mark; pass decimal = "." to read %g, or decimal = "," to read %g`,
		cell.text, name, point, comma)
}

func (d *decimalMarks) surveyFile() {
	if d.surveyed {
		return
	}
	d.surveyed = true
	for _, s := range d.surveys {
		d.anyPoint = d.anyPoint || !s.isText && s.needsPoint.found()
		d.anyComma = d.anyComma || !s.isText && s.needsComma.found()
	}
}
