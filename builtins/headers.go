package builtins

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
)

// headers finds the columns that play given roles in a user's table. A role's
// header is its own name, unless the columns argument says otherwise.
type headers struct {
	table   *table.Table
	renamed []call.Entry[string, string]
}

func toHeaders(t *table.Table, roles ...string) call.Converter[headers] {
	return func(value starlark.Value) (headers, error) {
		renamed, err := call.Dict(call.OneOf("role", roles...), call.Text)(value)
		for _, entry := range renamed {
			if t != nil && err == nil {
				_, err = t.Column(entry.Value)
			}
		}
		return headers{t, renamed}, err
	}
}

func (h headers) header(role string) string {
	for _, entry := range h.renamed {
		if entry.Key == role {
			return entry.Value
		}
	}
	return role
}

// role is the inverse of header.
func (h headers) role(header string) string {
	for _, entry := range h.renamed {
		if entry.Value == header {
			return entry.Key
		}
	}
	return header
}

func (h headers) has(role string) bool { return h.table.Has(h.header(role)) }

func (h headers) column(role string) (table.Column, error) {
	column, err := h.table.Column(h.header(role))
	if err != nil {
		return column, fmt.Errorf(`%w (name the right one with columns = {%q: ...})`, err, role)
	}
	return column, nil
}

// readColumn converts every cell of the column that plays a role.
func readColumn[T any](h headers, role string, convert call.Converter[T]) ([]T, error) {
	column, err := h.column(role)
	if err != nil {
		return nil, err
	}
	values := make([]T, column.Len())
	for row := range values {
		cell := tables.Cell(column, row)
		if values[row], err = convert(cell); err != nil {
			return nil, fmt.Errorf("row %d: %s = %s: %w", row+1, column.Name(), call.Brief(cell), err)
		}
	}
	return values, nil
}
