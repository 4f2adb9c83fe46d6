package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/portable"
)

const (
	digitsOfLargest  = 4 // significant digits for a column's largest number
	digitsOfSmallest = 2 // and for its smallest, as far as mostDecimals allows
	mostDigits       = 5 // beyond which the decimals of the largest are clutter
	mostDecimals     = 6
	largestPlain     = 1e15
)

// rounded returns the way to show a column's cells to the eye: aligned on the
// decimal point, and no number that is not zero shown as zero.
func rounded(column table.Column) func(table.Cell) string {
	decimals, largest := decimalsFor(column)
	if decimals > 0 && decimals > decimalsShowing(mostDigits, largest) {
		return roundedApart(column)
	}
	return func(cell table.Cell) string { return withDecimals(cell, decimals) }
}

// roundedApart gives each cell the decimals that it would get on its own.
func roundedApart(column table.Column) func(table.Cell) string {
	show := func(cell table.Cell) (text string, fromPoint int) {
		size, decimals := math.Abs(cell.Float()), 0
		if isPlain(cell) {
			decimals = decimalsInUse(size, min(decimalsShowing(digitsOfLargest, size), mostDecimals))
		}
		text = withDecimals(cell, decimals)
		if point := strings.IndexByte(text, '.'); point >= 0 && cell.IsNumber() {
			fromPoint = len(text) - point
		}
		return text, fromPoint
	}
	widest := 0
	for cell := range column.All() {
		_, fromPoint := show(cell)
		widest = max(widest, fromPoint)
	}
	return func(cell table.Cell) string {
		text, fromPoint := show(cell)
		return text + strings.Repeat(" ", widest-fromPoint)
	}
}

func withDecimals(cell table.Cell, decimals int) string {
	x := cell.Float()
	switch size := math.Abs(x); {
	case !cell.IsNumber(), math.IsInf(x, 0), cell.Kind() == table.Int && (decimals == 0 || size >= largestPlain):
		return cell.String()
	case size == 0:
		return strconv.FormatFloat(0, 'f', decimals, 64)
	case !isPlain(cell):
		return strconv.FormatFloat(x, 'e', digitsOfSmallest, 64)
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// isPlain reports whether a cell is a number, not zero, that needs no exponent.
func isPlain(cell table.Cell) bool {
	size := math.Abs(cell.Float())
	return cell.IsNumber() && size >= math.Pow10(-mostDecimals) && size < largestPlain
}

// decimalsFor returns the decimals that suit all of a column's numbers.
func decimalsFor(column table.Column) (decimals int, largest float64) {
	var sizes []float64
	wanted := 0
	for cell := range column.All() {
		if !isPlain(cell) {
			continue
		}
		size := math.Abs(cell.Float())
		largest = max(largest, size)
		if size != math.Trunc(size) {
			sizes = append(sizes, size)
			wanted = max(wanted, decimalsShowing(digitsOfSmallest, size))
		}
	}
	if len(sizes) == 0 {
		return 0, largest
	}
	wanted = min(max(wanted, decimalsShowing(digitsOfLargest, largest)), mostDecimals)
	for _, size := range sizes {
		if decimals = max(decimals, decimalsInUse(size, wanted)); decimals == wanted {
			break
		}
	}
	return decimals, largest
}

// decimalsInUse is wanted, less the decimals at the end that would be zero.
func decimalsInUse(size float64, wanted int) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', wanted, 64), ".")
	return len(strings.TrimRight(fraction, "0"))
}

// decimalsShowing counts the decimals that give size its significant digits.
func decimalsShowing(digits int, size float64) int {
	return max(0, digits-1-int(math.Floor(portable.Log10(size))))
}
