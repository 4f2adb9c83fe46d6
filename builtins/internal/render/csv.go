package render

import (
	"encoding/csv"
	"io"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

func writeCSV(w io.Writer, t *table.Table) error {
	columns := t.Columns()
	if len(columns) == 0 {
		return nil
	}
	out := csv.NewWriter(w)
	record := t.Names()
	if err := writeRecord(w, out, record); err != nil {
		return err
	}
	for row := range t.Len() {
		for i, column := range columns {
			record[i] = column.Cell(row).String()
		}
		if err := writeRecord(w, out, record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// writeRecord quotes a lone empty cell, since readers skip a blank line.
func writeRecord(w io.Writer, out *csv.Writer, record []string) error {
	if len(record) > 1 || record[0] != "" {
		return out.Write(record)
	}
	out.Flush()
	_, err := io.WriteString(w, "\"\"\n")
	return err
}
