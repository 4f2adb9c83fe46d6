// Package dated lines up the rows of a user's table by date. Data meets a run
// by date, never by row.
package dated

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// Row is the date of a row of a table.
type Row struct {
	Date  calendar.Date
	Index int
}

// Column finds a table's dates: the column "date", or else its only one of dates.
func Column(t *table.Table) (table.Column, error) {
	if t.Has("date") {
		return t.Column("date")
	}
	var found []string
	for _, column := range t.Columns() {
		for cell := range column.All() {
			if cell.Kind() == table.Date {
				found = append(found, column.Name())
			}
			if cell.Kind() != table.Missing {
				break
			}
		}
	}
	switch len(found) {
	case 0:
		return table.Column{}, fmt.Errorf(`the table has no column of dates among %s; add one named "date"`, strings.Join(t.Names(), ", "))
	case 1:
		return t.Column(found[0])
	}
	return table.Column{}, fmt.Errorf(`the table has dates in %s; name the right column "date"`, strings.Join(found, " and "))
}

// All returns every row with its date, in the order of the dates.
func All(column table.Column) ([]Row, error) {
	rows := make([]Row, column.Len())
	for i := range rows {
		date, err := dateOf(column.Cell(i))
		if err != nil {
			return nil, fmt.Errorf("row %d: %s: %w", i+1, column.Name(), err)
		}
		rows[i] = Row{date, i}
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(a.Date, b.Date) })
	return rows, nil
}

func dateOf(cell table.Cell) (calendar.Date, error) {
	switch cell.Kind() {
	case table.Date:
		return cell.Date(), nil
	case table.Missing:
		return 0, errors.New("the date is missing; fill it in, or drop the row")
	}
	return calendar.Parse(cell.String())
}

// Distinct fails if two of some sorted rows have the same date.
func Distinct(rows []Row) error {
	for i := 1; i < len(rows); i++ {
		if rows[i].Date == rows[i-1].Date {
			return fmt.Errorf("rows %d and %d are both for %s; filter or group the table, so that each date has one row",
				rows[i-1].Index+1, rows[i].Index+1, rows[i].Date)
		}
	}
	return nil
}

// Rows returns the rows of a table that has one for each date, in their order.
func Rows(t *table.Table) ([]Row, error) {
	column, err := Column(t)
	if err != nil {
		return nil, err
	}
	rows, err := All(column)
	if err != nil {
		return nil, err
	}
	return rows, Distinct(rows)
}

// Spacing returns the days between the rows of a daily or weekly table, and 0
// for one that only lists changes. Most of its steps must be that long.
func Spacing(rows []Row) int {
	for _, days := range []int{1, 7} {
		regular := 0
		for i := 1; i < len(rows); i++ {
			if int(rows[i].Date-rows[i-1].Date) == days {
				regular++
			}
		}
		if regular >= 2 && 2*regular >= len(rows) {
			return days
		}
	}
	return 0
}

// Gaps describes the dates that a daily or weekly table lacks, or returns "".
func Gaps(rows []Row) string {
	spacing, missing := Spacing(rows), 0
	var first calendar.Date
	for i := 1; i < len(rows) && spacing > 0; i++ {
		if lacking := int(rows[i].Date-rows[i-1].Date-1) / spacing; lacking > 0 {
			if missing == 0 {
				first = rows[i-1].Date.Add(spacing)
			}
			missing += lacking
		}
	}
	switch missing {
	case 0:
		return ""
	case 1:
		return "no value for " + first.String()
	}
	return fmt.Sprintf("no value for %s and %d later dates", first, missing-1)
}
