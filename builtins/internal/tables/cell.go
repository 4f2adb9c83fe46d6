package tables

import (
	"errors"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Cell returns one cell as a script sees it; a missing one is None.
func Cell(column table.Column, row int) starlark.Value {
	switch cell := column.Cell(row); cell.Kind() {
	case table.Int:
		return starlark.MakeInt64(cell.Int())
	case table.Float:
		return starlark.Float(cell.Float())
	case table.String:
		return starlark.String(cell.String())
	case table.Date:
		return dates.Value(cell.Date())
	case table.Bool:
		return starlark.Bool(cell.Bool())
	default:
		return starlark.None
	}
}

func listOf(column table.Column) *starlark.List {
	cells := make([]starlark.Value, column.Len())
	for row := range cells {
		cells[row] = Cell(column, row)
	}
	return starlark.NewList(cells)
}

func toCell(value starlark.Value) (table.Cell, error) {
	switch value := value.(type) {
	case starlark.NoneType:
		return table.Cell{}, nil
	case starlark.Int:
		n, ok := value.Int64()
		if !ok {
			return table.Cell{}, errors.New("too large for a whole number in a table; convert it with float() or str()")
		}
		return table.IntCell(n), nil
	case starlark.Float:
		return table.FloatCell(float64(value)), nil
	case starlark.String:
		return table.StringCell(string(value)), nil
	case starlark.Bool:
		return table.BoolCell(bool(value)), nil
	}
	if date, err := dates.Convert(value); err == nil {
		return table.DateCell(date), nil
	}
	return table.Cell{}, call.Want("a number, string, date, bool or None in a cell", value)
}
