package tabfile

import (
	"math"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// builder stores a column, whose rows are set in order. A row never set is missing.
type builder struct {
	set    func(row int, cell grid.Cell)
	finish func() (at func(row int) table.Cell)
}

type parser func(cell grid.Cell) (n int64, ok bool)

// wholeBuilder stores numbers in as few bytes as their range allows: at eight
// bytes each, a file of small counts would take four times its size.
func wholeBuilder(rows int, lowest, highest int64, parse parser, cellOf func(int64) table.Cell) builder {
	switch span := uint64(highest - lowest); {
	case span < math.MaxUint8:
		return offsetBuilder[uint8](rows, lowest, parse, cellOf)
	case span < math.MaxUint16:
		return offsetBuilder[uint16](rows, lowest, parse, cellOf)
	case span < math.MaxUint32:
		return offsetBuilder[uint32](rows, lowest, parse, cellOf)
	}
	values, present := make([]int64, rows), make([]bool, rows)
	return stored(func(row int, cell grid.Cell) { values[row], present[row] = parse(cell) }, func(row int) table.Cell {
		if !present[row] {
			return table.Cell{}
		}
		return cellOf(values[row])
	})
}

// offsetBuilder stores lowest as 1, which leaves 0 for missing.
func offsetBuilder[T uint8 | uint16 | uint32](rows int, lowest int64, parse parser, cellOf func(int64) table.Cell) builder {
	offsets := make([]T, rows)
	return stored(func(row int, cell grid.Cell) {
		if n, ok := parse(cell); ok {
			offsets[row] = T(n - lowest + 1)
		}
	}, func(row int) table.Cell {
		if offsets[row] == 0 {
			return table.Cell{}
		}
		return cellOf(lowest + int64(offsets[row]) - 1)
	})
}

func stored(set func(int, grid.Cell), at func(int) table.Cell) builder {
	return builder{set, func() func(int) table.Cell { return at }}
}

func parseNumber(cell grid.Cell, mark byte) (literal.Number, bool) {
	if cell.Storage == grid.Number {
		mark = '.'
	}
	return literal.ParseNumber(cell.Text, mark)
}

func wholeParser(mark byte) parser {
	return func(cell grid.Cell) (int64, bool) {
		if n, ok := literal.PlainInt(cell.Text); ok {
			return n, true
		}
		number, ok := parseNumber(cell, mark)
		return number.Int, ok
	}
}

func floatBuilder(rows int, mark byte) builder {
	values := make([]float64, rows)
	for i := range values {
		values[i] = math.NaN()
	}
	return stored(func(row int, cell grid.Cell) {
		if number, ok := parseNumber(cell, mark); ok {
			values[row] = number.Float
		}
	}, func(row int) table.Cell { return table.FloatCell(values[row]) })
}

func dateBuilder(rows int, order literal.Order) builder {
	const beforeYearZero = -1 << 20
	return offsetBuilder[uint32](rows, beforeYearZero, func(cell grid.Cell) (int64, bool) {
		date, ok := literal.EightDigitDate(cell.Text, order)
		if written, split := literal.SplitDate(cell.Text); split {
			date, ok = written.In(order)
		}
		return int64(date), ok
	}, func(n int64) table.Cell { return table.DateCell(calendar.Date(n)) })
}

func truthBuilder(rows int) builder {
	return offsetBuilder[uint8](rows, 0, func(cell grid.Cell) (int64, bool) {
		truth, ok := literal.ParseTruth(cell.Text)
		if truth {
			return 1, ok
		}
		return 0, ok
	}, func(n int64) table.Cell { return table.BoolCell(n == 1) })
}

// textBuilder keeps a column in one string. It does not take NA for missing,
// which is also Namibia.
func (b *body) textBuilder(s *survey) builder {
	var all strings.Builder
	all.Grow(s.textBytes)
	ends := make([]uint32, b.rows+1)
	// Only JSON tells an empty string from a missing one.
	emptyStrings, tellsEmpty := map[int]bool{}, b.allData
	return builder{func(row int, cell grid.Cell) {
		all.WriteString(cell.Text)
		ends[row+1] = uint32(all.Len())
		if cell.Text == "" && tellsEmpty {
			emptyStrings[row] = true
		}
	}, func() func(int) table.Cell {
		for i := 1; i < len(ends); i++ {
			ends[i] = max(ends[i], ends[i-1])
		}
		text := all.String()
		return func(row int) table.Cell {
			if ends[row] == ends[row+1] && !emptyStrings[row] {
				return table.Cell{}
			}
			return table.StringCell(text[ends[row]:ends[row+1]])
		}
	}}
}
