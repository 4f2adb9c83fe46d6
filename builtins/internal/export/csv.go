package export

import (
	"io"
	"strings"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/render"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// writeCSV spells bools in capitals, since R takes True for text.
func writeCSV(w io.Writer, t *table.Table) error {
	columns := t.Columns()
	for i, column := range columns {
		columns[i] = table.Computed(column.Name(), column.Len(), func(row int) table.Cell {
			cell := column.Cell(row)
			if cell.Kind() == table.Bool {
				return table.StringCell(strings.ToUpper(cell.String()))
			}
			return cell
		})
	}
	spelt, err := table.New(columns...)
	if err != nil {
		return err
	}
	return render.Write(w, spelt, host.CSV)
}
