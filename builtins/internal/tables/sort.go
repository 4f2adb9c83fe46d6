package tables

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

var sortMethod = &call.Builtin{
	Name: "sort",
	Doc:  "The rows in the order of some columns. Ties keep their order, and None comes last.",
	Params: []call.Param{
		{Name: "*names", Doc: "the columns, the most important first"},
		{Name: "reverse", Default: "False", Doc: "whether the largest comes first; or a list, with an answer for each column"},
	},
	Example: exampleTable + `print(t.sort("cases", reverse = True))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		names, err := namesGiven(args)
		reverse := call.Get(args, "reverse", call.List(call.Bool))
		switch {
		case err != nil:
			return nil, err
		case len(names) == 0:
			return nil, errors.New("name a column to sort by")
		case len(reverse) == 1:
			reverse = slices.Repeat(reverse, len(names))
		case len(reverse) != len(names):
			return nil, fmt.Errorf("reverse has %d values for %d columns", len(reverse), len(names))
		}
		return tableops.Sort(t, names, reverse)
	}),
}
