// Package dates gives scripts a calendar date: date("2020-03-16"), its fields,
// its order and its arithmetic in days.
package dates

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// Builtins are the functions of this package.
var Builtins = []*call.Builtin{{
	Name: "date",
	Doc:  "A calendar day, with the fields year, month, day and weekday. Add or subtract days; one date minus another is a number of days.",
	Params: []call.Param{
		{Name: "year", Doc: `a whole date such as "2020-03-16", or the year`},
		{Name: "month", Default: "None", Doc: "1 to 12, after a year"},
		{Name: "day", Default: "None", Doc: "day of the month, after a year"},
	},
	Example: `print(date("2020-03-16") + 14, date(2020, 3, 16).weekday)`,
	Run:     newDate,
}, rangeBuiltin}

// ISO dates have years of four digits.
const firstYear, lastYear = 1, 9999

var (
	earliest = calendar.DateOf(time.Date(firstYear, time.January, 1, 0, 0, 0, 0, time.UTC))
	latest   = calendar.DateOf(time.Date(lastYear, time.December, 31, 0, 0, 0, 0, time.UTC))
)

func newDate(args *call.Args) (starlark.Value, error) {
	if !args.Given("month") && !args.Given("day") {
		whole, err := Convert(args.Value("year"))
		return date(whole), err
	}
	year := call.Get(args, "year", call.Whole(firstYear, lastYear))
	month := time.Month(call.Get(args, "month", call.Whole(1, 12)))
	daysInMonth := time.Date(year, month+1, 0, 0, 0, 0, 0, time.UTC).Day()
	day := call.Get(args, "day", call.Whole(1, daysInMonth))
	return date(calendar.DateOf(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))), args.Err()
}

// Value returns d as a script sees it.
func Value(d calendar.Date) starlark.Value { return date(d) }

// Convert accepts a date or an ISO string.
func Convert(value starlark.Value) (calendar.Date, error) {
	switch value := value.(type) {
	case date:
		return calendar.Date(value), nil
	case starlark.String:
		return calendar.Parse(string(value))
	}
	return 0, call.Want(`a date such as "2020-03-16"`, value)
}

type date calendar.Date

var (
	_ starlark.HasAttrs       = date(0)
	_ starlark.HasBinary      = date(0)
	_ starlark.TotallyOrdered = date(0)
)

func (d date) String() string        { return calendar.Date(d).String() }
func (d date) Type() string          { return "date" }
func (d date) Freeze()               {}
func (d date) Truth() starlark.Bool  { return true }
func (d date) Hash() (uint32, error) { return uint32(d), nil }
func (d date) AttrNames() []string   { return []string{"day", "month", "weekday", "year"} }

func (d date) Attr(name string) (starlark.Value, error) {
	switch t := calendar.Date(d).Time(); name {
	case "year":
		return starlark.MakeInt(t.Year()), nil
	case "month":
		return starlark.MakeInt(int(t.Month())), nil
	case "day":
		return starlark.MakeInt(t.Day()), nil
	case "weekday":
		return starlark.String(strings.ToLower(t.Weekday().String()[:3])), nil
	}
	return nil, nil
}

func (d date) Cmp(other starlark.Value, _ int) (int, error) {
	then, err := Convert(other)
	return int(d) - int(then), err
}

func (d date) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	switch other.(type) {
	case starlark.Int, starlark.Float:
		if op == syntax.PLUS {
			return d.shift(other, 1)
		}
		if op == syntax.MINUS && side == starlark.Left {
			return d.shift(other, -1)
		}
	case date, starlark.String:
		if op == syntax.PLUS {
			return nil, errors.New("only a number of days can be added to a date; to join it to text, write str(date)")
		}
		if op == syntax.MINUS {
			days, err := d.Cmp(other, 0)
			if side == starlark.Right {
				days = -days
			}
			return starlark.MakeInt(days), err
		}
	}
	return nil, nil
}

func (d date) shift(by starlark.Value, sign int) (starlark.Value, error) {
	span := int(latest - earliest)
	days, err := call.Whole(-span, span)(by)
	if err != nil {
		return nil, fmt.Errorf("cannot move a date by %s days: %w", call.Brief(by), err)
	}
	moved := calendar.Date(d).Add(sign * days)
	if moved < earliest || moved > latest {
		return nil, fmt.Errorf("moving %s by %d days leaves the years %d to %d", d, sign*days, firstYear, lastYear)
	}
	return date(moved), nil
}
