package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Kind is the type of a cell.
type Kind uint8

// The kinds of cell.
const (
	Missing Kind = iota
	Int
	Float
	String
	Date
	Bool
)

// Cell is one value of a table. The zero Cell is missing.
type Cell struct {
	kind Kind
	bits int64
	text string
}

// IntCell returns a cell that holds n.
func IntCell(n int64) Cell { return Cell{kind: Int, bits: n} }

// FloatCell returns a cell that holds x, or a missing one for NaN.
func FloatCell(x float64) Cell {
	if math.IsNaN(x) {
		return Cell{}
	}
	return Cell{kind: Float, bits: int64(math.Float64bits(x))}
}

// StringCell returns a cell that holds text.
func StringCell(text string) Cell { return Cell{kind: String, text: text} }

// DateCell returns a cell that holds date.
func DateCell(date calendar.Date) Cell { return Cell{kind: Date, bits: int64(date)} }

// BoolCell returns a cell that holds truth.
func BoolCell(truth bool) Cell {
	if truth {
		return Cell{kind: Bool, bits: 1}
	}
	return Cell{kind: Bool}
}

// Kind returns the type of the cell.
func (c Cell) Kind() Kind { return c.kind }

// IsNumber reports whether the cell is an Int or a Float.
func (c Cell) IsNumber() bool { return c.kind == Int || c.kind == Float }

// Int returns the value of an Int cell.
func (c Cell) Int() int64 { return c.bits }

// Float returns the value of a Float or Int cell.
func (c Cell) Float() float64 {
	if c.kind == Float {
		return math.Float64frombits(uint64(c.bits))
	}
	return float64(c.bits)
}

// Date returns the value of a Date cell.
func (c Cell) Date() calendar.Date { return calendar.Date(c.bits) }

// Bool returns the value of a Bool cell.
func (c Cell) Bool() bool { return c.bits != 0 }

// Equal reports whether two cells hold the same value; 1 equals 1.0.
func (c Cell) Equal(other Cell) bool {
	if c.IsNumber() && other.IsNumber() && (c.kind == Float || other.kind == Float) {
		return c.Float() == other.Float()
	}
	return c == other
}

// String returns the value at full precision; a missing one is empty.
func (c Cell) String() string {
	switch c.kind {
	case Int:
		return strconv.FormatInt(c.bits, 10)
	case Float:
		return exactFloat(c.Float())
	case Date:
		return c.Date().String()
	case Bool:
		if c.Bool() {
			return "True"
		}
		return "False"
	default:
		return c.text
	}
}

// exactFloat returns the shortest text that reads back as the float x.
func exactFloat(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case size != 0 && (size < 1e-6 || size >= 1e16):
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	text := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
