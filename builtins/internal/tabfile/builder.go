package tabfile

import (
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// mostShared bounds the distinct texts of a column that are stored only once.
const mostShared = 1 << 12

// builder fills a column, which is complete once every row is set.
type builder struct {
	column table.Column
	set    func(row int, cell string)
}

// builder returns the builder for the narrowest type that fits every cell.
func (s *survey) builder(name string, rows int, marks *decimalMarks) (builder, error) {
	if s.isText || !s.valued && s.filled {
		return textBuilder(name, rows), nil
	}
	notation, err := marks.notationOf(name, s)
	if err != nil {
		return builder{}, err
	}
	forms := s.point
	if notation == withComma {
		forms = s.comma
	}
	switch {
	case forms&integer != 0:
		return typedBuilder(s, name, rows, table.Ints, notation.parseInt), nil
	case forms&fraction != 0:
		return typedBuilder(s, name, rows, table.Floats, notation.parseFloat), nil
	case forms&isoDate != 0:
		return typedBuilder(s, name, rows, table.Dates, calendar.Parse), nil
	}
	return typedBuilder(s, name, rows, table.Bools, parseTruth), nil
}

func parseTruth(cell string) (bool, error) { return strings.EqualFold(cell, "true"), nil }

func typedBuilder[T any](s *survey, name string, rows int, columnOf func(string, []T) table.Column, parse func(string) (T, error)) builder {
	values := make([]T, rows)
	column := columnOf(name, values)
	var missing []bool
	if s.hasMissing {
		missing = make([]bool, rows)
		column = column.WithMissing(missing)
	}
	return builder{column, func(row int, cell string) {
		if isMissing(cell) {
			missing[row] = true
		} else {
			values[row], _ = parse(cell) // The survey has seen that it parses.
		}
	}}
}

// textBuilder takes only an empty cell as missing: NA is also Namibia.
func textBuilder(name string, rows int) builder {
	texts := make([]string, rows)
	shared := map[string]string{}
	column := table.Computed(name, rows, func(row int) table.Cell {
		if texts[row] == "" {
			return table.Cell{}
		}
		return table.StringCell(texts[row])
	})
	return builder{column, func(row int, cell string) {
		text, seen := shared[cell]
		if !seen {
			text = strings.Clone(cell) // The cell would keep its whole line alive.
			if len(shared) < mostShared {
				shared[text] = text
			}
		}
		texts[row] = text
	}}
}
