package tableops

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// Series is a column cut into stretches: rows of one group that follow each
// other in time without a gap. In a table without dates, time is the order of the rows.
type Series struct {
	column    table.Column
	groups    [][]int
	stretches [][]int
	// Gaps describes the dates that are lacking, if any are.
	Gaps string
}

// NewSeries lines up a column, apart for each combination of the columns in by.
func NewSeries(t *table.Table, name string, by []string) (*Series, error) {
	column, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	keys, err := keysOf(t, by)
	if err != nil {
		return nil, err
	}
	groups := partitionBy(keys, t.Len())
	if !t.Has("date") && !slices.ContainsFunc(t.Columns(), holdsDates) {
		members := groups.members()
		return &Series{column: column, groups: members, stretches: members}, nil
	}
	dateColumn, err := dated.Column(t)
	if err != nil {
		return nil, err
	}
	rows, err := dated.All(dateColumn)
	if err != nil {
		return nil, err
	}
	s := &Series{column: column, groups: make([][]int, len(groups.firstRow))}
	dates := make([]calendar.Date, t.Len())
	for _, row := range rows {
		group := &s.groups[groups.groupOf[row.Index]]
		if n := len(*group); n > 0 && dates[(*group)[n-1]] == row.Date {
			return nil, fmt.Errorf(`more than one row has %s; name the columns that tell them apart with by, as in by = %q`,
				describeRow(append(keys, dateColumn), row.Index), differing(t, (*group)[n-1], row.Index, name))
		}
		dates[row.Index], *group = row.Date, append(*group, row.Index)
	}
	s.cutAtGaps(dates, keys)
	return s, nil
}

// differing guesses the column that tells two rows apart.
func differing(t *table.Table, a, b int, measured string) string {
	for _, column := range columnsBut(t, measured) {
		if !column.Cell(a).Equal(column.Cell(b)) {
			return column.Name()
		}
	}
	return "region"
}

func (s *Series) cutAtGaps(dates []calendar.Date, keys []table.Column) {
	next := stepOf(s.groups, dates)
	for _, rows := range s.groups {
		start := 0
		for i := 1; i < len(rows); i++ {
			due := next(dates[rows[i-1]])
			if dates[rows[i]] == due {
				continue
			}
			s.stretches, start = append(s.stretches, rows[start:i]), i
			if s.Gaps == "" {
				s.Gaps = "no row for " + due.String()
				if len(keys) > 0 {
					s.Gaps += " with " + describeRow(keys, rows[i])
				}
			}
		}
		s.stretches = append(s.stretches, rows[start:])
	}
	if gaps := len(s.stretches) - len(s.groups); gaps > 1 {
		s.Gaps += fmt.Sprintf(", the first of %d gaps", gaps)
	}
}

// stepOf finds whether a table is monthly, weekly or else daily, and returns the
// function from one of its dates to the next.
func stepOf(groups [][]int, dates []calendar.Date) func(calendar.Date) calendar.Date {
	always := func(holds func(earlier, later calendar.Date) bool) bool {
		for _, rows := range groups {
			for i := 1; i < len(rows); i++ {
				if !holds(dates[rows[i-1]], dates[rows[i]]) {
					return false
				}
			}
		}
		return true
	}
	nextMonth := func(date calendar.Date) calendar.Date { return calendar.DateOf(date.Time().AddDate(0, 1, 0)) }
	switch {
	case always(func(a, b calendar.Date) bool { return (a+1).Time().Day() == 1 && (b+1).Time().Day() == 1 }):
		return func(monthEnd calendar.Date) calendar.Date { return nextMonth(monthEnd+1) - 1 }
	case always(func(a, b calendar.Date) bool { return a.Time().Day() == b.Time().Day() }):
		return nextMonth
	case always(func(a, b calendar.Date) bool { return (b-a)%7 == 0 }):
		return func(date calendar.Date) calendar.Date { return date.Add(7) }
	}
	return func(date calendar.Date) calendar.Date { return date.Add(1) }
}
