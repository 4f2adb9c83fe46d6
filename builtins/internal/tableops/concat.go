package tableops

import (
	"fmt"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// mostCells bounds the operations whose result can dwarf their input.
const mostCells = 200_000_000

func mustFit(rows, columns int) error {
	if float64(rows)*float64(columns) > mostCells {
		return fmt.Errorf("the result would have %d rows and %d columns, and the limit is %d million cells", rows, columns, mostCells/1_000_000)
	}
	return nil
}

// Concat stacks tables, matching columns by name. Where a table lacks a column,
// the cells are missing.
func Concat(tables []*table.Table) (*table.Table, error) {
	var names []string
	seen, length := map[string]bool{}, 0
	for _, t := range tables {
		length += t.Len()
		for _, name := range t.Names() {
			if !seen[name] {
				seen[name], names = true, append(names, name)
			}
		}
	}
	if err := mustFit(length, len(names)); err != nil {
		return nil, err
	}
	columns := make([]table.Column, len(names))
	for i, name := range names {
		parts := make([]table.Column, len(tables))
		for j, t := range tables {
			if t.Has(name) {
				parts[j], _ = t.Column(name)
			} else {
				parts[j] = table.Computed(name, t.Len(), func(int) table.Cell { return table.Cell{} })
			}
		}
		columns[i] = stack(length, parts...)
	}
	return table.New(columns...)
}

func stack(length int, parts ...table.Column) table.Column {
	start := 0
	return table.Collect(parts[0].Name(), length, func(row int) table.Cell {
		for row-start >= parts[0].Len() {
			start, parts = start+parts[0].Len(), parts[1:]
		}
		return parts[0].Cell(row - start)
	})
}
