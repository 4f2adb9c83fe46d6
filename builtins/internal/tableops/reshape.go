package tableops

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// ToLong turns each cell outside the kept columns into a row, with its header
// under names and its value under values.
func ToLong(t *table.Table, keep []string, names, values string, warn func(string)) (*table.Table, error) {
	columns, err := columnsOf(t, keep)
	if err != nil {
		return nil, err
	}
	if names == values || slices.Contains(keep, names) || slices.Contains(keep, values) {
		return nil, fmt.Errorf("names = %q and values = %q must differ from each other and from the columns in keep", names, values)
	}
	melted := columnsBut(t, keep...)
	if len(melted) == 0 {
		return nil, errors.New("keep names every column, so none is left to turn into rows")
	}
	width, length := len(melted), len(melted)*t.Len()
	if err := mustFit(length, len(keep)+2); err != nil {
		return nil, err
	}
	for i, column := range columns {
		columns[i] = table.Computed(column.Name(), length, func(row int) table.Cell { return column.Cell(row / width) })
	}
	headers := headerCells(melted, warn)
	return table.New(append(columns,
		table.Computed(names, length, func(row int) table.Cell { return headers[row%width] }),
		table.Computed(values, length, func(row int) table.Cell { return melted[row%width].Cell(row / width) }),
	)...)
}

// ToWide makes a column of each cell under names, and a row of each combination
// of the other columns. Both keep the order in which they appear.
func ToWide(t *table.Table, names, values string) (*table.Table, error) {
	spread, err := columnsOf(t, []string{names, values})
	if err != nil {
		return nil, err
	}
	if names == values {
		return nil, errors.New("names and values must be different columns")
	}
	header, value, keys := asKey(spread[0]), spread[1], columnsBut(t, names, values)
	for i, key := range keys {
		keys[i] = asKey(key)
	}
	down, across := partitionBy(keys, t.Len()), partitionBy([]table.Column{header}, t.Len())
	if err := mustFit(len(down.firstRow), len(keys)+len(across.firstRow)); err != nil {
		return nil, err
	}
	columns, source := takeAll(keys, down.firstRow), make([]int, len(down.firstRow))
	for _, rows := range across.members() {
		name := header.Cell(rows[0])
		if isMissing(name) {
			return nil, fmt.Errorf("%s is missing in t[%d], so it cannot name a column; filter such rows out", names, rows[0])
		}
		for i := range source {
			source[i] = -1
		}
		for _, row := range rows {
			if source[down.groupOf[row]] >= 0 {
				return nil, fmt.Errorf("more than one row has %s; group the table first", describeRow(append(keys, header), row))
			}
			source[down.groupOf[row]] = row
		}
		columns = append(columns, value.Take(source).Named(name.String()))
	}
	return table.New(columns...)
}
