package render

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

// writeJSON writes an object per line. It joins the members itself, because
// encoding a map would sort the columns.
func writeJSON(w io.Writer, t *table.Table) error {
	var quoted bytes.Buffer
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	quote := func(text string) string {
		quoted.Reset()
		_ = encoder.Encode(text) // A string always encodes, and a buffer takes all.
		return plain.Text(strings.TrimSuffix(quoted.String(), "\n"))
	}

	columns, keys := t.Columns(), t.Names()
	for i, name := range keys {
		keys[i] = quote(name) + ": "
	}
	var out bytes.Buffer
	out.WriteString("[")
	for row := range t.Len() {
		out.WriteString("\n  {")
		for i, column := range columns {
			if i > 0 {
				out.WriteString(", ")
			}
			out.WriteString(keys[i])
			out.WriteString(jsonValue(column.Cell(row), quote))
		}
		if row < t.Len()-1 {
			out.WriteString("},")
		} else {
			out.WriteString("}\n")
		}
	}
	out.WriteString("]\n")
	_, err := out.WriteTo(w)
	return err
}

func jsonValue(cell table.Cell, quote func(string) string) string {
	switch {
	case cell.Kind() == table.Missing:
		return "null"
	case cell.Kind() == table.Bool:
		return strconv.FormatBool(cell.Bool())
	case !cell.IsNumber():
		return quote(cell.String())
	case math.IsInf(cell.Float(), 0): // JSON has no word for it; this reads as infinity.
		return strings.Replace(cell.String(), "inf", "1e999", 1)
	}
	return cell.String()
}
