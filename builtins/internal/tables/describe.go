package tables

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Describe returns the cell that holds a value, or a short text if none can.
func Describe(value starlark.Value) table.Cell {
	if cell, err := toCell(value); err == nil {
		return cell
	}
	return table.StringCell(call.Brief(value))
}
