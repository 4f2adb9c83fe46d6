package tableops

import (
	"fmt"
	"slices"
	"time"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// headerLayouts are the ways to write a date; those in a row share an order of
// day, month and year.
var headerLayouts = [][]string{
	{"2006-1-2", "2006/1/2", "20060102"},
	{"2.1.2006", "2.1.06", "2/1/2006", "2/1/06"},
	{"1/2/2006", "1/2/06"},
}

// headerCells returns the headers as dates if all of them clearly are, and else as text.
func headerCells(columns []table.Column, warn func(string)) []table.Cell {
	texts := make([]table.Cell, len(columns))
	for i, column := range columns {
		texts[i] = table.StringCell(column.Name())
	}
	var readings [][]table.Cell
	var fewestOthers []table.Cell
	for _, layouts := range headerLayouts {
		dates, others := readHeaders(texts, layouts)
		if len(others) == 0 && !slices.ContainsFunc(readings, func(r []table.Cell) bool { return slices.Equal(r, dates) }) {
			readings = append(readings, dates)
		}
		if fewestOthers == nil || len(others) < len(fewestOthers) {
			fewestOthers = others
		}
	}
	switch {
	case len(readings) == 1:
		return readings[0]
	case len(readings) > 1:
		if i := slices.IndexFunc(readings, dailyOrWeekly); i >= 0 {
			return readings[i]
		}
		warn(fmt.Sprintf("headers such as %s stay text, since the day or the month could come first; rename them to the form 2020-03-16", literal(texts[0])))
	case 2*len(fewestOthers) < len(texts):
		warn(fmt.Sprintf("the headers stay text, since %s is no date; add it to keep, or drop it", literal(fewestOthers[0])))
	}
	return texts
}

func readHeaders(texts []table.Cell, layouts []string) (dates, others []table.Cell) {
	for _, text := range texts {
		if date, ok := readHeader(text.String(), layouts); ok {
			dates = append(dates, table.DateCell(date))
		} else {
			others = append(others, text)
		}
	}
	return dates, others
}

func readHeader(text string, layouts []string) (calendar.Date, bool) {
	for _, layout := range layouts {
		// Eight digits with an unlikely year are a code.
		if day, err := time.Parse(layout, text); err == nil && (layout != "20060102" || 1900 <= day.Year() && day.Year() < 2100) {
			return calendar.DateOf(day), true
		}
	}
	return 0, false
}

// dailyOrWeekly settles the order of day and month. Two dates are too few: 1/1/20
// and 1/2/20 could as well be months.
func dailyOrWeekly(dates []table.Cell) bool {
	if len(dates) < 3 {
		return false
	}
	step := dates[1].Date() - dates[0].Date()
	for i := 2; i < len(dates); i++ {
		if dates[i].Date()-dates[i-1].Date() != step {
			return false
		}
	}
	return step == 1 || step == 7
}
