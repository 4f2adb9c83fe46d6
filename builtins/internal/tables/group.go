package tables

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

const statisticsDoc = `"sum", "mean", "median", "sd", "min", "max", "count", "first", "last", a quantile such as 0.95, or a function of the list`

var groupMethod = &call.Builtin{
	Name: "group",
	Doc: "A row for each combination of some columns, sorted by them, with statistics of the others. " +
		"Statistics leave out None, and are None if nothing is left (a count is then 0). A function gets every value, None included.",
	Params: []call.Param{
		{Name: "*names", Doc: "the columns to group by; with none, the whole table is one group"},
		{Name: "**columns", Doc: `name = (column, statistic), or name = "count" for the number of rows. A statistic is ` + statisticsDoc},
	},
	Example: exampleTable + `print(t.group("region", total = ("cases", "sum"), rows = "count"))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		names, err := namesGiven(args)
		if err != nil {
			return nil, err
		}
		aggregates := make([]tableops.Aggregate, len(args.Extra))
		for i, pair := range args.Extra {
			name, request := keywordOf(pair)
			if aggregates[i], err = toAggregate(args, name, request); err != nil {
				return nil, fmt.Errorf("%s = %s: %w", name, call.Brief(request), err)
			}
		}
		return tableops.Group(t, names, aggregates)
	}),
}

func toAggregate(args *call.Args, name string, request starlark.Value) (aggregate tableops.Aggregate, err error) {
	aggregate.Name = name
	if text, _ := starlark.AsString(request); text == "count" {
		return aggregate, nil
	}
	pair, ok := request.(starlark.Indexable)
	if !ok || !call.IsList(request) || pair.Len() != 2 {
		return aggregate, errors.New(`want a column and a statistic, as in ("cases", "sum")`)
	}
	if aggregate.Column, err = call.Text(pair.Index(0)); err != nil {
		return aggregate, err
	}
	aggregate.Statistic, err = toStatistic(args)(pair.Index(1))
	return aggregate, err
}

func toStatistic(args *call.Args) call.Converter[tableops.Statistic] {
	return func(value starlark.Value) (tableops.Statistic, error) {
		switch value := value.(type) {
		case starlark.String:
			return tableops.StatisticNamed(string(value))
		case starlark.Int, starlark.Float:
			share, err := call.Share(value)
			return tableops.Quantile(share), err
		case starlark.Callable:
			return scripted(args.Thread, value), nil
		}
		return nil, call.Want(`a statistic such as "mean", a quantile or a function`, value)
	}
}

func scripted(thread *starlark.Thread, fn starlark.Callable) tableops.Statistic {
	return func(cells []table.Cell) (table.Cell, error) {
		result, err := starlark.Call(thread, fn, starlark.Tuple{listOf(table.Cells("", cells))}, nil)
		if err != nil {
			return table.Cell{}, err
		}
		return toCell(result)
	}
}
