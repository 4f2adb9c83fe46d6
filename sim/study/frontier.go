package study

import (
	"cmp"
	"math"
	"slices"
)

// Frontier returns the indexes of the points that no other point beats, by
// being lower on one axis and no higher on the other. They are in order of x,
// and then of index. Points with a missing value are left out.
func Frontier(x, y Sample) (efficient []int) {
	var order []int
	for i := range x {
		if !math.IsNaN(x[i]) && !math.IsNaN(y[i]) {
			order = append(order, i)
		}
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Or(cmp.Compare(x[i], x[j]), cmp.Compare(y[i], y[j])) })
	last := -1
	for _, i := range order {
		if last < 0 || y[i] < y[last] || x[i] == x[last] && y[i] == y[last] {
			efficient, last = append(efficient, i), i
		}
	}
	return efficient
}
