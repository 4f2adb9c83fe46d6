package render

import (
	"github.com/olekukonko/tablewriter/tw"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Columns returns the cells of t as the host.Table format rounds them.
func Columns(t *table.Table) (columns []host.Column) {
	for _, column := range t.Columns() {
		show, cells := rounded(column), make([]string, column.Len())
		for row := range cells {
			cells[row] = show(column.Cell(row))
		}
		columns = append(columns, host.Column{Name: column.Name(), Numeric: alignment(column) == tw.AlignRight, Cells: cells})
	}
	return columns
}
