package tables

import (
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

var toLongMethod = &call.Builtin{
	Name: "to_long",
	Doc: "Turns columns into rows: one for each cell outside the kept columns. " +
		"Headers become dates if all of them are, as in 2020-01-22, 22.01.2020 or 1/22/20; otherwise they stay text.",
	Params: []call.Param{
		{Name: "keep", Doc: "the column, or list of columns, that says what a row is about"},
		{Name: "names", Default: `"name"`, Doc: "the new column for the headers"},
		{Name: "values", Default: `"value"`, Doc: "the new column for the cells"},
	},
	Example: `wide = table({"region": ["north"], "1/22/20": [3], "1/23/20": [5]})` + "\n" +
		`print(wide.to_long("region", names = "date", values = "cases"))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		keep, names, values := call.Get(args, "keep", toNames), call.Get(args, "names", call.Text), call.Get(args, "values", call.Text)
		if err := args.Err(); err != nil {
			return nil, err
		}
		return tableops.ToLong(t, keep, names, values, warnAs(args, "to_long"))
	}),
}

var toWideMethod = &call.Builtin{
	Name: "to_wide",
	Doc:  "Turns rows into columns, leaving a row for each combination of the other columns. Two values for one cell are an error, and no value is None.",
	Params: []call.Param{
		{Name: "names", Default: `"name"`, Doc: "the column whose cells become headers"},
		{Name: "values", Default: `"value"`, Doc: "the column whose cells fill the new columns"},
	},
	Example: exampleTable + `print(t.derive(week = [1, 1, 2]).to_wide("region", "cases"))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		return tableops.ToWide(t, call.Get(args, "names", call.Text), call.Get(args, "values", call.Text))
	}),
}
