package tables

import (
	"errors"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// rowValue is a view of one row. It has no methods, so that every attribute is
// a column; being a mapping, it works with dict(row) and **row.
type rowValue struct {
	table *table.Table
	row   int
}

var (
	_ starlark.Comparable      = rowValue{}
	_ starlark.Container       = rowValue{}
	_ starlark.HasAttrs        = rowValue{}
	_ starlark.IterableMapping = rowValue{}
	_ starlark.Sequence        = rowValue{}
)

func (r rowValue) Type() string               { return "row" }
func (r rowValue) Freeze()                    {}
func (r rowValue) Truth() starlark.Bool       { return true }
func (r rowValue) Hash() (uint32, error)      { return 0, errors.New("unhashable type: row") }
func (r rowValue) Len() int                   { return len(r.table.Names()) }
func (r rowValue) AttrNames() []string        { return r.table.Names() }
func (r rowValue) Iterate() starlark.Iterator { return columnNames(r.table).Iterate() }

func (r rowValue) Has(key starlark.Value) (bool, error) { return hasColumn(r.table, key) }

func (r rowValue) String() string {
	var fields []string
	for _, column := range r.table.Columns() {
		fields = append(fields, column.Name()+" = "+Cell(column, r.row).String())
	}
	return "row(" + strings.Join(fields, ", ") + ")"
}

func (r rowValue) Attr(name string) (starlark.Value, error) {
	column, err := r.table.Column(name)
	if err != nil {
		return nil, err
	}
	return Cell(column, r.row), nil
}

func (r rowValue) Get(key starlark.Value) (starlark.Value, bool, error) {
	name, ok := key.(starlark.String)
	if !ok {
		return nil, false, call.Want("a column name", key)
	}
	value, err := r.Attr(string(name))
	return value, err == nil, err
}

func (r rowValue) Items() []starlark.Tuple {
	var items []starlark.Tuple
	for _, column := range r.table.Columns() {
		items = append(items, starlark.Tuple{starlark.String(column.Name()), Cell(column, r.row)})
	}
	return items
}

func (r rowValue) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, errors.New("rows have no order; compare a column, as in sorted(t, key = lambda row: row.day)")
	}
	that, ok := other.(rowValue)
	return (ok && r.alone().Equal(that.alone())) == (op == syntax.EQL), nil
}

func (r rowValue) alone() *table.Table { return r.table.Slice(r.row, 1, 1) }
