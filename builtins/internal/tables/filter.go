package tables

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

var filterMethod = &call.Builtin{
	Name: "filter",
	Doc:  "The rows that meet every condition. Functions see only the rows that match the columns.",
	Params: []call.Param{
		{Name: "*functions", Doc: "functions of the row that say whether to keep it"},
		{Name: "**columns", Doc: "name = the value to keep, or a list of them"},
	},
	Example: exampleTable + `print(t.filter(region = "north"))` + "\n" + `print(t.filter(lambda row: row.cases > 3))`,
	Run:     transforming(filter),
}

func filter(args *call.Args, t *table.Table) (*table.Table, error) {
	rows := make([]int, t.Len())
	for row := range rows {
		rows[row] = row
	}
	for _, pair := range args.Extra {
		name, wanted := keywordOf(pair)
		values, err := call.List(toCell)(wanted)
		if err != nil {
			return nil, fmt.Errorf("%s = %s: %w", name, call.Brief(wanted), err)
		}
		matches, err := tableops.Matching(t, name, values, warnAs(args, "filter"))
		if err != nil {
			return nil, err
		}
		rows = slices.DeleteFunc(rows, func(row int) bool { return !matches[row] })
	}
	for _, condition := range args.Rest {
		fn, ok := condition.(starlark.Callable)
		if !ok {
			return nil, call.Want(`a function such as lambda row: row.cases > 0, or a column as in region = "north"`, condition)
		}
		kept := rows[:0]
		for _, row := range rows {
			verdict, err := callOnRow(args, fn, t, row)
			if err != nil {
				return nil, err
			}
			if verdict.Truth() {
				kept = append(kept, row)
			}
		}
		rows = kept
	}
	return t.Take(rows), nil
}
