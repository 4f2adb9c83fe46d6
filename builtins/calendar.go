package builtins

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// mostDays is a hundred years.
const mostDays = 36_500

var dayCount = call.Whole(0, mostDays)

var seriesBuiltin = &call.Builtin{
	Name: "series",
	Doc: "A number that changes with the date, for a measure's strength or for imports. " +
		"It is zero before its first date and keeps its last value. A plain dict or table is a series in steps.",
	Params: []call.Param{
		{Name: "values", Doc: "a dict from date or day number to value, or a table with a row for each date"},
		{Name: "interpolate", Default: "False", Doc: "join the values by straight lines instead of steps"},
		{Name: "column", Default: "None", Doc: "the table's column of values, if it has several with numbers"},
	},
	Example: `reduce_contacts("leisure", by = series({"2020-03-09": 0, "2020-03-23": 0.7}, interpolate = True))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		series := call.Get(a, "values", toSteps(call.NonNegative, call.Optional(a, "column", call.Text)))
		series.Interpolated = call.Get(a, "interpolate", call.Bool)
		return wrap(a, "series", series)
	},
}

// toSeries accepts a number, a dict or a series, whose values number accepts.
func toSeries(number call.Converter[float64]) call.Converter[calendar.Series] {
	return func(value starlark.Value) (calendar.Series, error) {
		if value.Type() == "dict" || value.Type() == "table" {
			return toSteps(number, "")(value)
		}
		if value, ok := value.(*opaque[calendar.Series]); ok {
			for _, point := range value.part.Points {
				if _, err := number(starlark.Float(point.Value)); err != nil {
					return calendar.Series{}, errors.New("the value for " + point.From.String() + " " + err.Error())
				}
			}
			return value.part, nil
		}
		constant, err := number(value)
		return calendar.Constant(constant), err
	}
}

// toSupply is toSeries for doses and tests. A dict with a value for every day or
// week is data, as a table is, so a run reports where it gives out.
func toSupply(value starlark.Value) (calendar.Series, error) {
	const fewest = 4
	series, err := toSeries(call.Between(0, population.MaxSize))(value)
	if series.Spacing == 0 && len(series.Points) >= fewest {
		rows := each(series.Points, func(p calendar.Point) dated.Row { return dated.Row{Date: calendar.Date(p.From.Day(0, 0))} })
		if dated.Gaps(rows) == "" {
			series.Spacing = dated.Spacing(rows)
		}
	}
	return series, err
}

func toSteps(number call.Converter[float64], column string) call.Converter[calendar.Series] {
	return func(value starlark.Value) (series calendar.Series, err error) {
		if t, err := tables.Convert(value); err == nil {
			return tabulatedSeries(t, column, number)
		}
		entries, err := call.Dict(toWhen, number)(value)
		if err == nil && len(entries) == 0 {
			return series, errors.New("a series needs at least one date")
		}
		for _, entry := range entries {
			series.Points = append(series.Points, calendar.Point{From: entry.Key, Value: entry.Value})
		}
		return series, err
	}
}

// tabulatedSeries passes over missing values; a run reports those that it meets.
func tabulatedSeries(t *table.Table, column string, number call.Converter[float64]) (series calendar.Series, err error) {
	rows, err := dated.Rows(t)
	if err != nil {
		return series, err
	}
	if column == "" {
		var numeric []string
		for _, c := range t.Columns() {
			if slices.ContainsFunc(slices.Collect(c.All()), table.Cell.IsNumber) {
				numeric = append(numeric, c.Name())
			}
		}
		if len(numeric) != 1 {
			return series, fmt.Errorf("the table has %d columns of numbers %q; name one with series(table, column = ...)", len(numeric), numeric)
		}
		column = numeric[0]
	}
	cells, err := t.Column(column)
	if err != nil {
		return series, err
	}
	values, err := readColumn(headers{table: t}, column, call.OrNone(number))
	if err != nil {
		return series, err
	}
	for _, row := range rows {
		if cells.Cell(row.Index).Kind() != table.Missing {
			series.Points = append(series.Points, calendar.Point{From: calendar.OnDate(row.Date), Value: values[row.Index]})
		}
	}
	if series.Spacing = dated.Spacing(rows); series.Points == nil {
		return series, fmt.Errorf("the column %q has no values", column)
	}
	return series, nil
}

func toWhen(value starlark.Value) (calendar.When, error) {
	if _, isNumber := starlark.AsFloat(value); isNumber {
		day, err := call.Whole(-mostDays, mostDays)(value)
		return calendar.OnDay(day), err
	}
	date, err := dates.Convert(value)
	return calendar.OnDate(date), err
}

// weekdayNames is indexed by time.Weekday.
var weekdayNames = []string{"sun", "mon", "tue", "wed", "thu", "fri", "sat"}

var weekdaysParam = call.Param{
	Name: "weekdays", Default: `"mon-sun"`, Doc: `the days on which it applies, like "mon-fri" or ["sat", "sun"]`,
}

func toWeekdays(value starlark.Value) (days calendar.Weekdays, err error) {
	texts, err := call.List(call.As[starlark.String](`a name like "mon" or "mon-fri"`))(value)
	if err != nil {
		return 0, err
	}
	for text := range strings.FieldsFuncSeq(strings.Join(each(texts, starlark.String.GoString), ","), func(r rune) bool { return r == ',' }) {
		from, to, isRange := strings.Cut(text, "-")
		if !isRange {
			to = from
		}
		first, err := parseWeekday(from)
		if err != nil {
			return 0, err
		}
		last, err := parseWeekday(to)
		if err != nil {
			return 0, err
		}
		for day := first; day != last; day = (day + 1) % 7 {
			days = days.With(day)
		}
		days = days.With(last)
	}
	if days == 0 {
		return 0, errors.New("name at least one day")
	}
	return days, nil
}

func parseWeekday(text string) (time.Weekday, error) {
	for day, short := range weekdayNames {
		if slices.Contains([]string{short, strings.ToLower(time.Weekday(day).String())}, strings.ToLower(strings.TrimSpace(text))) {
			return time.Weekday(day), nil
		}
	}
	return 0, suggest.Unknown("weekday", text, weekdayNames)
}
