package builtins

import (
	"fmt"
	"math"
	"testing"

	"github.com/cordon-sim/cordon/builtins/internal/dated"
)

func TestLineHasQuantilesAndBreaksAtGaps(t *testing.T) {
	days := [][]dated.Row{
		{{Date: 1, Index: 0}, {Date: 1, Index: 1}, {Date: 1, Index: 2}},
		{{Date: 2, Index: 1}}, {{Date: 3, Index: 2}}, {{Date: 6, Index: 0}},
	}
	line := lineOver(days, []float64{100, 0, math.NaN()}, true)
	const want = "[1 2 3 5 6] [50 0 NaN NaN 100] 5 95 25 75"
	wide, narrow := line.Bands[0], line.Bands[1]
	if got := fmt.Sprint(line.X, line.Y, wide.Low[0], wide.High[0], narrow.Low[0], narrow.High[0]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
