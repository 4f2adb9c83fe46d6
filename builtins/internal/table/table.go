// Package table holds immutable tables, stored by column. They are safe for
// concurrent use.
package table

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/suggest"
)

// Table is a set of columns of one length, with distinct names.
type Table struct {
	columns  []Column
	position map[string]int
	// whole is the table that this one is a slice of, if any. Its row
	// first + i*step is row i here.
	whole       *Table
	first, step int
}

// New returns a table of the columns, in order.
func New(columns ...Column) (*Table, error) {
	t := &Table{columns: slices.Clone(columns), position: make(map[string]int, len(columns))}
	for i, column := range columns {
		if t.Has(column.name) {
			return nil, fmt.Errorf("two columns are named %q", column.name)
		}
		if column.length != t.Len() {
			return nil, fmt.Errorf("columns differ in length: %q has %d and %q has %d",
				columns[0].name, t.Len(), column.name, column.length)
		}
		t.position[column.name] = i
	}
	return t, nil
}

// Len counts the rows.
func (t *Table) Len() int {
	if len(t.columns) == 0 {
		return 0
	}
	return t.columns[0].length
}

// Names lists the headers in order.
func (t *Table) Names() []string {
	names := make([]string, len(t.columns))
	for i, column := range t.columns {
		names[i] = column.name
	}
	return names
}

// Columns lists the columns in order.
func (t *Table) Columns() []Column { return slices.Clone(t.columns) }

// Has reports whether a column has this name.
func (t *Table) Has(name string) bool {
	_, ok := t.position[name]
	return ok
}

// Column finds a column by name. The error suggests the nearest one.
func (t *Table) Column(name string) (Column, error) {
	i, ok := t.position[name]
	if !ok {
		return Column{}, suggest.Unknown("column", name, t.Names())
	}
	return t.columns[i], nil
}

// Slice returns count rows, step apart, from row first on. It copies no cell.
func (t *Table) Slice(first, count, step int) *Table {
	if t.whole != nil { // Repeated slicing must not make reading ever slower.
		return t.whole.Slice(t.first+first*t.step, count, step*t.step)
	}
	columns := make([]Column, len(t.columns))
	for i, column := range t.columns {
		columns[i] = Computed(column.name, count, func(row int) Cell { return column.at(first + row*step) })
	}
	return &Table{columns: columns, position: t.position, whole: t, first: first, step: step}
}

// Equal reports whether two tables have the same columns, in the same order,
// with equal cells.
func (t *Table) Equal(other *Table) bool {
	return t.Len() == other.Len() && slices.EqualFunc(t.columns, other.columns, func(a, b Column) bool {
		for row := range a.length {
			if !a.at(row).Equal(b.at(row)) {
				return false
			}
		}
		return a.name == b.name
	})
}
