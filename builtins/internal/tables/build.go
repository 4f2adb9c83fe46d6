package tables

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

var tableBuiltin = &call.Builtin{
	Name: "table",
	Doc:  "A table of named columns. They keep the order in which they first appear, and a cell that a row leaves out is None.",
	Params: []call.Param{
		{Name: "data", Doc: "a list of dicts or rows, or a dict of lists"},
	},
	Example: `print(table([{"region": "north", "beds": 120}, {"region": "south", "beds": 80}]))`,
	Run: func(args *call.Args) (starlark.Value, error) {
		t, err := build(args.Value("data"))
		if err != nil {
			return nil, err
		}
		return Value(t), nil
	},
}

func build(data starlark.Value) (*table.Table, error) {
	switch data := data.(type) {
	case *tableValue:
		return data.table, nil
	case *starlark.Dict:
		return fromColumns(data)
	case starlark.Indexable:
		if call.IsList(data) {
			return fromRows(data)
		}
	}
	return nil, call.Want("a list of dicts or rows, or a dict of lists", data)
}

func fromColumns(data *starlark.Dict) (*table.Table, error) {
	var columns []table.Column
	for key, list := range data.Entries() {
		name, err := columnName(key)
		if err != nil {
			return nil, err
		}
		if !call.IsList(list) {
			return nil, fmt.Errorf("column %q: %w; for a single row, write table([{...}])", name, call.Want("a list", list))
		}
		cells, err := call.List(toCell)(list)
		if err != nil {
			return nil, fmt.Errorf("column %q: %w", name, err)
		}
		columns = append(columns, table.Cells(name, cells))
	}
	return table.New(columns...)
}

func fromRows(rows starlark.Indexable) (*table.Table, error) {
	var columns []table.Column
	cells := map[string][]table.Cell{}
	for row := range rows.Len() {
		fields, ok := rows.Index(row).(starlark.IterableMapping)
		if !ok {
			return nil, fmt.Errorf("row %d: %w", row, call.Want("a dict or a row", rows.Index(row)))
		}
		for _, field := range fields.Items() {
			name, err := columnName(field[0])
			if err != nil {
				return nil, fmt.Errorf("row %d: %w", row, err)
			}
			if cells[name] == nil {
				cells[name] = make([]table.Cell, rows.Len())
				columns = append(columns, table.Cells(name, cells[name]))
			}
			if cells[name][row], err = toCell(field[1]); err != nil {
				return nil, fmt.Errorf("row %d: %s = %s: %w", row, name, call.Brief(field[1]), err)
			}
		}
	}
	return table.New(columns...)
}

func columnName(key starlark.Value) (string, error) {
	name, ok := key.(starlark.String)
	if !ok {
		return "", fmt.Errorf("column name %s: %w", call.Brief(key), call.Want("a string", key))
	}
	return string(name), nil
}
