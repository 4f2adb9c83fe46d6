package tables

import (
	"fmt"
	"math"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

const byDateDoc = " If the table has dates, it goes by date, whatever the order of the rows; a step is a day, or a week or month if all dates are that far apart."

var (
	columnParam = call.Param{Name: "column", Doc: "the column to work on"}
	byParam     = call.Param{Name: "by", Default: "None", Doc: "a column, or a list of them, whose groups are series of their own"}
	nameParam   = call.Param{Name: "name", Default: "None", Doc: "a new column for the result, which otherwise replaces the old one"}
)

var diffMethod = &call.Builtin{
	Name:    "diff",
	Doc:     "The change in a column since the step before, or None if that has no value." + byDateDoc,
	Params:  []call.Param{columnParam, byParam, nameParam},
	Example: exampleTable + `print(t.diff("cases", by = "region", name = "change"))`,
	Run: overTime("diff", "the change after a gap is None", func(args *call.Args, s *tableops.Series) ([]table.Cell, error) {
		return s.Diff(args.Host.Context)
	}),
}

var rollingMethod = &call.Builtin{
	Name: "rolling",
	Doc:  "A statistic of the window that ends with each row, or None unless every step in it has a value." + byDateDoc,
	Params: []call.Param{
		columnParam,
		{Name: "window", Unit: "steps", Doc: "its length, the row itself included"},
		{Name: "statistic", Default: `"mean"`, Doc: statisticsDoc},
		byParam, nameParam,
	},
	Example: exampleTable + `print(t.rolling("cases", 2, name = "smooth"))`,
	Run: overTime("rolling", "a window across a gap is None", func(args *call.Args, s *tableops.Series) ([]table.Cell, error) {
		window, statistic := call.Get(args, "window", call.Whole(1, math.MaxInt32)), call.Get(args, "statistic", toStatistic(args))
		if err := args.Err(); err != nil {
			return nil, err
		}
		return s.Rolling(args.Host.Context, window, statistic)
	}),
}

var cumsumMethod = &call.Builtin{
	Name:    "cumsum",
	Doc:     "The running total of a column. None stays None, and adds nothing." + byDateDoc,
	Params:  []call.Param{columnParam, byParam, nameParam},
	Example: exampleTable + `print(t.cumsum("cases", by = "region", name = "total"))`,
	Run: overTime("cumsum", "a gap adds nothing to the total", func(_ *call.Args, s *tableops.Series) ([]table.Cell, error) {
		return s.Cumsum()
	}),
}

func overTime(method, effectOfGaps string, compute func(*call.Args, *tableops.Series) ([]table.Cell, error)) func(*call.Args) (starlark.Value, error) {
	return transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		column, by := call.Get(args, "column", call.Text), call.Optional(args, "by", toNames)
		name := column
		if args.Given("name") {
			name = call.Get(args, "name", call.Text)
		}
		series, err := tableops.NewSeries(t, column, by)
		if err != nil {
			return nil, err
		}
		cells, err := compute(args, series)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", column, err)
		}
		if series.Gaps != "" {
			warnAs(args, method)(fmt.Sprintf("%s has %s; %s", column, series.Gaps, effectOfGaps))
		}
		return tableops.With(t, table.Cells(name, cells))
	})
}
