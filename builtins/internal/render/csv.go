package render

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

func writeCSV(w io.Writer, t *table.Table) error {
	columns := t.Columns()
	if len(columns) == 0 {
		return nil
	}
	out := csv.NewWriter(w)
	record := t.Names()
	for i, name := range record {
		record[i] = inertCSV(name)
	}
	if err := writeRecord(w, out, record); err != nil {
		return err
	}
	for row := range t.Len() {
		for i, column := range columns {
			cell := column.Cell(row)
			if record[i] = cell.String(); !cell.IsNumber() {
				record[i] = inertCSV(record[i])
			}
		}
		if err := writeRecord(w, out, record); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// writeRecord quotes the first cell of an empty row, since readers skip those.
func writeRecord(w io.Writer, out *csv.Writer, record []string) error {
	if slices.ContainsFunc(record, func(cell string) bool { return cell != "" }) {
		return out.Write(record)
	}
	out.Flush()
	_, err := io.WriteString(w, `""`+strings.Repeat(",", len(record)-1)+"\n")
	return err
}
