package tables

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

var joinMethod = &call.Builtin{
	Name: "join",
	Doc: "Sets the columns of another table beside the rows with the same key. A key may repeat in one table, but not in both. " +
		"An inner join warns if it drops rows.",
	Params: []call.Param{
		{Name: "other", Doc: "the table on the right"},
		{Name: "on", Doc: "the key: a column of both tables, or a list of them"},
		{Name: "how", Default: `"inner"`, Doc: `"inner" keeps the rows with a partner, "left" all of this table, and "outer" all of both`},
		{Name: "suffix", Default: `"_right"`, Doc: "added to a column of the other table whose name is taken"},
	},
	Example: exampleTable + `beds = table({"region": ["north", "south"], "beds": [120, 80]})` + "\n" + `print(t.join(beds, on = "region"))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		other := call.Get(args, "other", Convert)
		how := call.Get(args, "how", call.OneOf("join", "inner", "left", "outer"))
		join := tableops.Join{
			On: call.Get(args, "on", toNames), Suffix: call.Get(args, "suffix", call.Text),
			KeepLeft: how != "inner", KeepRight: how == "outer",
		}
		if err := args.Err(); err != nil {
			return nil, err
		}
		return join.Of(t, other, warnAs(args, "join"))
	}),
}

var concatBuiltin = &call.Builtin{
	Name:    "concat",
	Doc:     "Stacks tables, matching their columns by name. Where a table lacks a column, the cells are None.",
	Params:  []call.Param{{Name: "tables", Doc: "a list of tables"}},
	Example: exampleTable + `print(concat([t.derive(wave = 1), t.derive(wave = 2)]))`,
	Run: func(args *call.Args) (starlark.Value, error) {
		parts := call.Get(args, "tables", call.List(Convert))
		if err := args.Err(); err != nil {
			return nil, err
		}
		t, err := tableops.Concat(parts)
		return Value(t), err
	},
}
