package tabfile

import (
	"context"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/suggest"
)

func (r *reader) build(ctx context.Context, b *body) (*table.Table, error) {
	names := r.distinctNames(b.names, b.after)
	for _, name := range r.Text {
		if !slices.Contains(names, name) {
			return nil, suggest.Unknown("column", name, names)
		}
	}
	marks := marksOf(b.surveys)
	builders := make([]builder, len(names))
	for i, name := range names {
		var err error
		if builders[i], err = b.builderFor(i, name, marks); err != nil {
			return nil, err
		}
	}
	row := 0
	err := b.each(ctx, func(cells []grid.Cell) {
		for i, cell := range cells[:min(len(cells), len(builders))] {
			if cell != (grid.Cell{}) && (len(r.Missing) == 0 || !slices.Contains(r.Missing, cell.Text)) {
				builders[i].set(row, cell)
			}
		}
		row++
	})
	if err != nil {
		return nil, err
	}
	var columns []table.Column
	for i, name := range names {
		if b.names[i] != "" || b.surveys[i].textBytes > 0 { // A trailing separator makes no column.
			columns = append(columns, table.Computed(name, row, builders[i].finish()))
		}
	}
	return table.New(columns...)
}

// builderFor chooses the narrowest type that fits every cell of a column.
func (b *body) builderFor(column int, name string, marks fileMarks) (builder, error) {
	s := &b.surveys[column]
	filled := s.filled()
	if slices.Contains(b.Text, name) || filled == 0 && signsAreText(name, s) {
		return b.textBuilder(s), nil
	}
	if order, err := b.eightDigitOrder(name, s); err != nil || order != 0 {
		return dateBuilder(b.rows, order), err
	}
	switch filled {
	case s.truths.count:
		return truthBuilder(b.rows), nil
	case s.dates.count:
		order, err := b.dateOrder(name, s)
		return dateBuilder(b.rows, order), err
	case s.numbers.count:
		if s.marked.count < filled || b.Decimal != 0 {
			return b.numberBuilder(name, s, marks)
		}
		return b.textBuilder(s), nil
	}
	b.explainText(column, name, s)
	return b.textBuilder(s), nil
}

// signsAreText tells a column of ticks, or Namibia's code, from one that is all missing.
func signsAreText(name string, s *survey) bool {
	namesPlaces := slices.ContainsFunc(wordsOf(name), func(word string) bool {
		return slices.Contains([]string{"country", "iso", "code", "geo", "region", "continent"}, word)
	})
	return strings.EqualFold(s.signs.text, "x") || s.signs.text == "-" || s.signs.text == "NA" && namesPlaces
}

func (b *body) numberBuilder(name string, s *survey, marks fileMarks) (builder, error) {
	mark, err := b.decimalMark(name, s, marks)
	switch {
	case err != nil:
		return builder{}, err
	case s.percents.found() && s.percents.count+s.zeros < s.numbers.count:
		return builder{}, grid.Fault(s.percents.line, "%s in column %q has a percent sign and other numbers there have none; write all alike, or pass text = %[2]q", s.percents.text, name)
	case mark == '.' && s.pointFraction || mark == ',' && s.commaFraction:
		return floatBuilder(b.rows, mark), nil
	case holdsSerialDays(name, s):
		b.doubt(grid.Fault(s.numbers.line, "%s in column %q was read as a spreadsheet's day number, in which 43906 is 2020-03-16; if it is none, pass text = %[2]q", s.numbers.text, name))
		return wholeBuilder(b.rows, s.lowest, s.highest, wholeParser(mark), func(n int64) table.Cell {
			return table.DateCell(calendar.Date(n + serialDayZero))
		}), nil
	}
	return wholeBuilder(b.rows, s.lowest, s.highest, wholeParser(mark), table.IntCell), nil
}

// explainText warns of a column that is text because of a minority of its cells.
func (b *body) explainText(column int, name string, s *survey) {
	odd, usual := either(s.words, s.dates, s.truths), "number"
	most := max(s.numbers.count, s.dates.count, s.truths.count)
	switch {
	case s.filled()-s.codes.count == most && most == s.numbers.count:
		hasFractions := s.needsPoint.found() || s.needsComma.found()
		if hasFractions || s.codes.count == 1 && most > 1 && s.textBytes != s.filled()*len(s.codes.text) {
			b.doubt(grid.Fault(s.codes.line, "column %q was read as text, because %s looks like a code; correct the cell, or confirm with text = %[1]q", name, brief(s.codes.text)))
		}
		return
	case most*2 < s.filled() && s.values()*2 <= s.filled():
		return
	case most == s.dates.count:
		odd, usual = either(s.words, s.numbers, s.codes, s.truths), "date"
	case most > s.numbers.count:
		odd, usual = either(s.words, s.numbers, s.codes, s.dates), "truth value"
	case (column == 0 || namesAges(name)) && isBand(odd.text):
		return
	}
	b.doubt(grid.Fault(odd.line, "column %q was read as text, because %q is not a %s; correct the cell, pass missing = %[2]q, or confirm with text = %[1]q",
		name, brief(odd.text), usual))
}

func namesAges(name string) bool {
	return slices.ContainsFunc(wordsOf(name), func(word string) bool { return word == "age" || strings.HasPrefix(word, "alter") })
}

// isBand spots labels such as 15 - 19, 85+ and >=66.
func isBand(text string) bool {
	low, high, isRange := strings.Cut(strings.ReplaceAll(text, " ", ""), "-")
	if isRange {
		return literal.IsDigits(low) && literal.IsDigits(high)
	}
	return literal.IsDigits(strings.Trim(low, "<>=≤≥+"))
}
