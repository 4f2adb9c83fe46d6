package tableops

import (
	"fmt"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Aggregate asks for a statistic of a column, under a new name. Without a
// statistic, it counts rows.
type Aggregate struct {
	Name, Column string
	Statistic    Statistic
}

// Group returns a row for each combination of the named columns, sorted by them.
// Without names, it returns one row for the whole table.
func Group(t *table.Table, names []string, aggregates []Aggregate) (*table.Table, error) {
	keys, err := keysOf(t, names)
	if err != nil {
		return nil, err
	}
	p := partitionBy(keys, t.Len())
	members, columns := p.members(), takeAll(keys, p.firstRow)
	if len(keys) == 0 && t.Len() == 0 {
		members = [][]int{nil}
	}
	order := sortedRows(columns, make([]bool, len(keys)), len(members))
	for _, aggregate := range aggregates {
		cells, err := aggregate.of(t, members)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", aggregate.Name, err)
		}
		columns = append(columns, table.Cells(aggregate.Name, cells))
	}
	return table.New(takeAll(columns, order)...)
}

func (a Aggregate) of(t *table.Table, members [][]int) ([]table.Cell, error) {
	results := make([]table.Cell, len(members))
	if a.Statistic == nil {
		for group, rows := range members {
			results[group] = table.IntCell(int64(len(rows)))
		}
		return results, nil
	}
	column, err := t.Column(a.Column)
	if err != nil {
		return nil, err
	}
	column = asKey(column)
	var cells []table.Cell
	for group, rows := range members {
		cells = appendCells(cells[:0], column, rows)
		if results[group], err = a.Statistic(cells); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func appendCells(cells []table.Cell, column table.Column, rows []int) []table.Cell {
	for _, row := range rows {
		cells = append(cells, column.Cell(row))
	}
	return cells
}
