package tableops

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Matching returns the rows in which a column has one of the values. It refuses
// a value of a type that the column lacks, and warns of one that looks mistyped.
func Matching(t *table.Table, name string, values []table.Cell, warn func(string)) ([]bool, error) {
	column, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	wanted := table.Cells(name, values)
	if holdsDates(column) || holdsDates(wanted) {
		column, wanted = isoAsDates(column), isoAsDates(wanted)
	}
	held, found := samples(column), map[table.Cell]bool{}
	for value := range wanted.All() {
		if err := canOccur(value, held); err != nil {
			return nil, fmt.Errorf("%s = %s: %w", name, literal(value), err)
		}
		found[canonical(value)] = false
	}
	matches := make([]bool, column.Len())
	for row := range matches {
		cell := canonical(column.Cell(row))
		if _, matches[row] = found[cell]; matches[row] {
			found[cell] = true
		}
	}
	for value := range wanted.All() {
		if value.Kind() == table.String && !found[value] {
			if nearest, ok := suggest.Nearest(value.String(), distinctTexts(column)); ok {
				warn(fmt.Sprintf("no row has %s = %s; did you mean %q?", name, literal(value), nearest))
			}
			break
		}
	}
	return matches, nil
}

func canOccur(value table.Cell, held []table.Cell) error {
	alike := func(cell table.Cell) bool { return familyOf(cell) == familyOf(value) }
	if value.Kind() == table.Missing || len(held) == 0 || slices.ContainsFunc(held, alike) {
		return nil
	}
	if value.Kind() == table.String && held[0].Kind() == table.Date {
		_, err := calendar.Parse(value.String())
		return err
	}
	return fmt.Errorf("the column holds %s, not %s", describe(held[0]), familyOf(value))
}

func distinctTexts(column table.Column) []string {
	var texts []string
	for _, row := range partitionBy([]table.Column{column}, column.Len()).firstRow {
		texts = append(texts, column.Cell(row).String())
	}
	return texts
}
