package table

import (
	"iter"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Column is a named sequence of cells. It keeps the slice it was made from,
// which must not change afterwards.
type Column struct {
	name   string
	length int
	at     func(row int) Cell
}

func columnOf[T any](name string, values []T, cell func(T) Cell) Column {
	return Column{name, len(values), func(row int) Cell { return cell(values[row]) }}
}

// Ints returns a column of whole numbers.
func Ints(name string, values []int64) Column { return columnOf(name, values, IntCell) }

// Floats returns a column of numbers, in which NaN is missing.
func Floats(name string, values []float64) Column { return columnOf(name, values, FloatCell) }

// Strings returns a column of text.
func Strings(name string, values []string) Column { return columnOf(name, values, StringCell) }

// Dates returns a column of dates.
func Dates(name string, values []calendar.Date) Column { return columnOf(name, values, DateCell) }

// Bools returns a column of truth values.
func Bools(name string, values []bool) Column { return columnOf(name, values, BoolCell) }

// Cells returns a column whose cells may differ in kind.
func Cells(name string, cells []Cell) Column {
	return columnOf(name, cells, func(cell Cell) Cell { return cell })
}

// Computed returns a column that stores nothing and asks at for each cell. The
// answers must never change, and any goroutine may ask.
func Computed(name string, length int, at func(row int) Cell) Column {
	return Column{name, length, at}
}

// WithMissing returns the column with the marked rows missing.
func (c Column) WithMissing(missing []bool) Column {
	return Computed(c.name, c.length, func(row int) Cell {
		if row < len(missing) && missing[row] {
			return Cell{}
		}
		return c.at(row)
	})
}

// Name returns the column's header.
func (c Column) Name() string { return c.name }

// Len counts the column's rows.
func (c Column) Len() int { return c.length }

// Cell returns the cell in a row, counted from 0.
func (c Column) Cell(row int) Cell { return c.at(row) }

// All yields the cells in order.
func (c Column) All() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for row := range c.length {
			if !yield(c.at(row)) {
				return
			}
		}
	}
}
