package tables

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/export"
)

var saveBuiltin = &call.Builtin{
	Name: "save",
	Doc:  "Writes a table at full precision to a file in the folder that --out names, replacing any file of that name.",
	Params: []call.Param{
		{Name: "table", Doc: "what to write"},
		{Name: "path", Doc: "a name that ends in .csv, .json, .xlsx or .parquet"},
	},
	Example: exampleTable + `save(t, "cases.xlsx")`,
	Run: func(args *call.Args) (starlark.Value, error) {
		t, path := call.Get(args, "table", Convert), call.Get(args, "path", call.Text)
		if err := args.Err(); err != nil {
			return nil, err
		}
		write, err := export.Writer(t, path)
		if err != nil {
			return nil, err
		}
		return starlark.None, args.Host.Create(path, write)
	},
}
