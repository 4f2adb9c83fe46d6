package tableops

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// family is a set of kinds whose cells can be compared with each other.
type family string

func familyOf(cell table.Cell) family {
	return [...]family{
		table.Int: "numbers", table.Float: "numbers", table.String: "text", table.Date: "dates", table.Bool: "bools",
	}[cell.Kind()]
}

// compare orders any two cells. Missing ones come last.
func compare(a, b table.Cell) int {
	switch {
	case a.Kind() == b.Kind() && a.Kind() == table.String:
		return strings.Compare(a.String(), b.String())
	case a.Kind() == b.Kind() && a.Kind() != table.Float:
		return cmp.Compare(a.Int(), b.Int())
	case a.IsNumber() && b.IsNumber():
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Compare(b.Kind(), a.Kind())
}

// canonical makes cells that are equal identical, so that they can key a map.
func canonical(cell table.Cell) table.Cell {
	if x := cell.Float(); cell.Kind() == table.Float && -0x1p63 <= x && x < 0x1p63 && x == float64(int64(x)) {
		return table.IntCell(int64(x))
	}
	return cell
}

// samples returns the first cell of each family in a column.
func samples(column table.Column) []table.Cell {
	var found []table.Cell
	var seen [table.Bool + 1]bool
	for cell := range column.All() {
		kind := cell.Kind()
		if cell.IsNumber() {
			kind = table.Float
		}
		if kind != table.Missing && !seen[kind] {
			seen[kind], found = true, append(found, cell)
		}
	}
	return found
}

func holdsDates(column table.Column) bool {
	for cell := range column.All() {
		if cell.Kind() == table.Date {
			return true
		}
	}
	return false
}

// isoAsDates reads the ISO strings of a column as dates, and leaves the rest.
func isoAsDates(column table.Column) table.Column {
	return table.Collect(column.Name(), column.Len(), func(row int) table.Cell {
		cell := column.Cell(row)
		if cell.Kind() == table.String {
			if date, err := calendar.Parse(cell.String()); err == nil {
				return table.DateCell(date)
			}
		}
		return cell
	})
}

// keysOf finds columns that rows are to be compared by.
func keysOf(t *table.Table, names []string) ([]table.Column, error) {
	keys, err := columnsOf(t, names)
	for i, key := range keys {
		keys[i] = asKey(key)
	}
	return keys, err
}

func asKey(column table.Column) table.Column {
	if len(samples(column)) > 1 && holdsDates(column) {
		return isoAsDates(column)
	}
	return column
}

func mustNotMix(column table.Column) error {
	if found := samples(column); len(found) > 1 {
		return fmt.Errorf("column %q mixes %s and %s; convert it with derive", column.Name(), describe(found[0]), describe(found[1]))
	}
	return nil
}

func describe(cell table.Cell) string {
	return fmt.Sprintf("%s such as %s", familyOf(cell), literal(cell))
}

// literal shows a cell as a script would write it.
func literal(cell table.Cell) string {
	switch cell.Kind() {
	case table.Missing:
		return "None"
	case table.String:
		return strconv.Quote(cell.String())
	}
	return cell.String()
}

func describeRow(columns []table.Column, row int) string {
	fields := make([]string, len(columns))
	for i, column := range columns {
		fields[i] = column.Name() + " = " + literal(column.Cell(row))
	}
	return strings.Join(fields, ", ")
}
