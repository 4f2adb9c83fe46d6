package tableops

import (
	"cmp"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Sort orders rows by the named columns, each reversed or not. Ties keep their
// order, and missing cells come last either way.
func Sort(t *table.Table, names []string, reverse []bool) (*table.Table, error) {
	keys, err := keysOf(t, names)
	if err != nil {
		return nil, err
	}
	for _, key := range keys {
		if err := mustNotMix(key); err != nil {
			return nil, err
		}
	}
	return t.Take(sortedRows(keys, reverse, t.Len())), nil
}

func sortedRows(keys []table.Column, reverse []bool, length int) []int {
	rows := make([]int, length)
	for row := range rows {
		rows[row] = row
	}
	slices.SortFunc(rows, func(i, j int) int {
		for k, key := range keys {
			a, b := key.Cell(i), key.Cell(j)
			if reverse[k] && a.Kind() != table.Missing && b.Kind() != table.Missing {
				a, b = b, a
			}
			if order := compare(a, b); order != 0 {
				return order
			}
		}
		return cmp.Compare(i, j)
	})
	return rows
}
