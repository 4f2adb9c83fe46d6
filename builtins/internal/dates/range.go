package dates

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

var rangeBuiltin = &call.Builtin{
	Name: "date_range",
	Doc:  "The list of dates from start to end. Like a schedule, it includes both.",
	Params: []call.Param{
		{Name: "start", Doc: "the first date"},
		{Name: "end", Doc: "the last date that may be in it"},
		{Name: "step", Default: "1", Unit: "days", Doc: "from one date to the next"},
	},
	Example: `print(date_range("2020-03-02", "2020-03-16", step = 7))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		start, end := call.Get(a, "start", Convert), call.Get(a, "end", Convert)
		step := call.Get(a, "step", call.Whole(1, int(latest-earliest)))
		if a.Err() != nil {
			return nil, a.Err()
		}
		if end < start {
			return nil, fmt.Errorf("the end, %s, is before the start, %s", end, start)
		}
		var days []starlark.Value
		for day := start; day <= end; day = day.Add(step) {
			days = append(days, date(day))
		}
		return starlark.NewList(days), nil
	},
}
