package render

import (
	"math"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

const (
	digitsOfLargest  = 4 // significant digits for a column's largest number
	digitsOfSmallest = 2 // and for its smallest, as far as mostDecimals allows
	mostDecimals     = 6
	largestPlain     = 1e15
)

// rounded returns the way to show a column's cells to the eye: all numbers
// with the same decimals, and none that is not zero shown as zero.
func rounded(column table.Column) func(table.Cell) string {
	decimals := decimalsFor(column)
	smallestPlain := math.Pow10(-decimals)
	return func(cell table.Cell) string {
		x := cell.Float()
		switch size := math.Abs(x); {
		case !cell.IsNumber(), math.IsInf(x, 0), cell.Kind() == table.Int && (decimals == 0 || size >= largestPlain):
			return cell.String()
		case size == 0:
			return strconv.FormatFloat(0, 'f', decimals, 64)
		case size < smallestPlain, size >= largestPlain:
			return strconv.FormatFloat(x, 'e', digitsOfSmallest, 64)
		}
		return strconv.FormatFloat(x, 'f', decimals, 64)
	}
}

func decimalsFor(column table.Column) int {
	var sizes []float64
	largest, wanted := 0.0, 0
	for cell := range column.All() {
		size := math.Abs(cell.Float())
		if !cell.IsNumber() || size < math.Pow10(-mostDecimals) || size >= largestPlain {
			continue
		}
		largest = max(largest, size)
		if size != math.Trunc(size) {
			sizes = append(sizes, size)
			wanted = max(wanted, decimalsShowing(digitsOfSmallest, size))
		}
	}
	if len(sizes) == 0 {
		return 0
	}
	wanted = min(max(wanted, decimalsShowing(digitsOfLargest, largest)), mostDecimals)

	// Decimals that would be zero in every row are left off.
	needed := 0
	for _, size := range sizes {
		_, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', wanted, 64), ".")
		if needed = max(needed, len(strings.TrimRight(fraction, "0"))); needed == wanted {
			break
		}
	}
	return needed
}

// decimalsShowing counts the decimals that give size its significant digits.
func decimalsShowing(digits int, size float64) int {
	return max(0, digits-1-int(math.Floor(math.Log10(size))))
}
