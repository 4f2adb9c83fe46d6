package tables

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/render"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

// tableValue is a sequence of rows, and a mapping from names to columns.
type tableValue struct{ table *table.Table }

var (
	_ starlark.Comparable = (*tableValue)(nil)
	_ starlark.Container  = (*tableValue)(nil)
	_ starlark.HasAttrs   = (*tableValue)(nil)
	_ starlark.Mapping    = (*tableValue)(nil)
	_ starlark.Sequence   = (*tableValue)(nil)
	_ starlark.Sliceable  = (*tableValue)(nil)
)

var headMethod = &call.Builtin{
	Name:    "head",
	Doc:     "The first rows of a table.",
	Params:  []call.Param{{Name: "n", Default: "5", Unit: "rows", Doc: "how many to keep, at most"}},
	Example: `print(table({"day": range(100)}).head(3))`,
	Run: func(args *call.Args) (starlark.Value, error) {
		t, n := rowsToKeep(args)
		return t.Slice(0, n, 1), args.Err()
	},
}

var tailMethod = &call.Builtin{
	Name:    "tail",
	Doc:     "The last rows of a table.",
	Params:  headMethod.Params,
	Example: `print(table({"day": range(100)}).tail(3))`,
	Run: func(args *call.Args) (starlark.Value, error) {
		t, n := rowsToKeep(args)
		return t.Slice(t.Len()-n, t.Len(), 1), args.Err()
	},
}

func rowsToKeep(args *call.Args) (*tableValue, int) {
	t, _ := args.Receiver.(*tableValue)
	return t, min(call.Get(args, "n", call.Whole(0, math.MaxInt32)), t.Len())
}

func (t *tableValue) Type() string                 { return "table" }
func (t *tableValue) Freeze()                      {}
func (t *tableValue) Truth() starlark.Bool         { return t.Len() > 0 }
func (t *tableValue) Hash() (uint32, error)        { return 0, errors.New("unhashable type: table") }
func (t *tableValue) Len() int                     { return t.table.Len() }
func (t *tableValue) Index(row int) starlark.Value { return rowValue{t.table, row} }
func (t *tableValue) Iterate() starlark.Iterator   { return &rowIterator{table: t.table} }

func (t *tableValue) String() string {
	var text strings.Builder
	if err := render.Write(&text, t.table, host.Table); err != nil {
		return fmt.Sprintf("<table: %v>", err)
	}
	return strings.TrimSuffix(text.String(), "\n")
}

func (t *tableValue) Slice(start, end, step int) starlark.Value {
	count := (end - start) / step
	if (end-start)%step != 0 {
		count++
	}
	return Value(t.table.Slice(start, count, step))
}

func (t *tableValue) Get(key starlark.Value) (starlark.Value, bool, error) {
	switch key := key.(type) {
	case starlark.String:
		column, err := t.table.Column(string(key))
		if err != nil {
			return nil, false, err
		}
		return listOf(column), true, nil
	case *starlark.List:
		narrowed, err := t.withColumns(key)
		return narrowed, err == nil, err
	case starlark.Int:
		row, err := starlark.AsInt32(key)
		if err != nil || row < -t.Len() || row >= t.Len() {
			return nil, false, fmt.Errorf("no row %s in a table of length %d; rows count from 0", call.Brief(key), t.Len())
		}
		return t.Index((row + t.Len()) % t.Len()), true, nil
	}
	return nil, false, call.Want("a column name or a row number", key)
}

func (t *tableValue) withColumns(names starlark.Value) (starlark.Value, error) {
	wanted, err := call.List(call.Text)(names)
	if err != nil {
		return nil, fmt.Errorf("in the list of columns: %w", err)
	}
	narrowed, err := tableops.Select(t.table, wanted)
	return Value(narrowed), err
}

func (t *tableValue) Has(key starlark.Value) (bool, error) { return hasColumn(t.table, key) }

func hasColumn(t *table.Table, key starlark.Value) (bool, error) {
	name, ok := key.(starlark.String)
	if !ok {
		return false, call.Want(`a column name before "in"`, key)
	}
	return t.Has(string(name)), nil
}

func (t *tableValue) AttrNames() []string {
	names := []string{"columns"}
	for _, method := range Methods {
		names = append(names, method.Name)
	}
	return names
}

func (t *tableValue) Attr(name string) (starlark.Value, error) {
	if name == "columns" {
		return columnNames(t.table), nil
	}
	for _, method := range Methods {
		if method.Name == name {
			return method.Method(t), nil
		}
	}
	if t.table.Has(name) {
		return nil, starlark.NoSuchAttrError(fmt.Sprintf("table has no .%s; for the column, write [%q]", name, name))
	}
	return nil, nil
}

func columnNames(t *table.Table) *starlark.List {
	var names []starlark.Value
	for _, name := range t.Names() {
		names = append(names, starlark.String(name))
	}
	return starlark.NewList(names)
}

func (t *tableValue) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	if op != syntax.EQL && op != syntax.NEQ {
		return false, fmt.Errorf("tables have no order, so %s cannot compare them", op)
	}
	that, ok := other.(*tableValue)
	return (ok && t.table.Equal(that.table)) == (op == syntax.EQL), nil
}

type rowIterator struct {
	table *table.Table
	next  int
}

func (it *rowIterator) Next(row *starlark.Value) bool {
	if it.next == it.table.Len() {
		return false
	}
	*row = rowValue{it.table, it.next}
	it.next++
	return true
}

func (it *rowIterator) Done() {}
