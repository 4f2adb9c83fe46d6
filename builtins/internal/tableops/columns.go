// Package tableops makes tables from tables: it selects, sorts, groups, joins
// and reshapes them. It knows nothing of Starlark.
package tableops

import (
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Select returns the named columns, in that order.
func Select(t *table.Table, names []string) (*table.Table, error) {
	columns, err := columnsOf(t, names)
	if err != nil {
		return nil, err
	}
	return table.New(columns...)
}

// Drop returns all but the named columns.
func Drop(t *table.Table, names []string) (*table.Table, error) {
	if _, err := columnsOf(t, names); err != nil {
		return nil, err
	}
	return table.New(columnsBut(t, names...)...)
}

// Rename renames the columns all at once, so that two can swap names.
func Rename(t *table.Table, from, to []string) (*table.Table, error) {
	if _, err := columnsOf(t, from); err != nil {
		return nil, err
	}
	columns := t.Columns()
	for i, column := range columns {
		if j := slices.Index(from, column.Name()); j >= 0 {
			columns[i] = column.Named(to[j])
		}
	}
	return table.New(columns...)
}

// With puts a column in the place of its namesake, or else at the end.
func With(t *table.Table, column table.Column) (*table.Table, error) {
	columns := t.Columns()
	if i := slices.Index(t.Names(), column.Name()); i >= 0 {
		columns[i] = column
	} else {
		columns = append(columns, column)
	}
	return table.New(columns...)
}

func columnsOf(t *table.Table, names []string) ([]table.Column, error) {
	columns := make([]table.Column, len(names))
	for i, name := range names {
		var err error
		if columns[i], err = t.Column(name); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

func columnsBut(t *table.Table, names ...string) []table.Column {
	return slices.DeleteFunc(t.Columns(), func(column table.Column) bool { return slices.Contains(names, column.Name()) })
}

func takeAll(columns []table.Column, rows []int) []table.Column {
	taken := make([]table.Column, len(columns))
	for i, column := range columns {
		taken[i] = column.Take(rows)
	}
	return taken
}
