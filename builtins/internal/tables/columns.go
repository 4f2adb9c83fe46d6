package tables

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tableops"
)

var selectMethod = &call.Builtin{
	Name:    "select",
	Doc:     "A table of the named columns, in that order.",
	Params:  []call.Param{{Name: "*names", Doc: "the columns to keep"}},
	Example: exampleTable + `print(t.select("cases"))`,
	Run:     choosingColumns(tableops.Select),
}

var dropMethod = &call.Builtin{
	Name:    "drop",
	Doc:     "A table without the named columns.",
	Params:  []call.Param{{Name: "*names", Doc: "the columns to leave out"}},
	Example: exampleTable + `print(t.drop("region"))`,
	Run:     choosingColumns(tableops.Drop),
}

func choosingColumns(choose func(*table.Table, []string) (*table.Table, error)) func(*call.Args) (starlark.Value, error) {
	return transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		names, err := namesGiven(args)
		if err != nil {
			return nil, err
		}
		return choose(t, names)
	})
}

var renameMethod = &call.Builtin{
	Name:    "rename",
	Doc:     "A table with some columns renamed.",
	Params:  []call.Param{{Name: "names", Doc: "a dict from old names to new ones"}},
	Example: exampleTable + `print(t.rename({"cases": "reported"}))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		var from, to []string
		for _, entry := range call.Get(args, "names", call.Dict(call.Text, call.Text)) {
			from, to = append(from, entry.Key), append(to, entry.Value)
		}
		return tableops.Rename(t, from, to)
	}),
}

var deriveMethod = &call.Builtin{
	Name: "derive",
	Doc:  "A table with columns added or replaced. Each can use the ones before it.",
	Params: []call.Param{
		{Name: "**columns", Doc: "name = a function of the row, a list with a value for each row, or one value for all"},
	},
	Example: exampleTable + `print(t.derive(double = lambda row: 2 * row.cases, source = "survey"))`,
	Run: transforming(func(args *call.Args, t *table.Table) (*table.Table, error) {
		for _, pair := range args.Extra {
			name, source := keywordOf(pair)
			column, err := derived(args, t, source)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			if t, err = tableops.With(t, column.Named(name)); err != nil {
				return nil, err
			}
		}
		return t, nil
	}),
}

func derived(args *call.Args, t *table.Table, source starlark.Value) (table.Column, error) {
	if call.IsList(source) {
		if starlark.Len(source) != t.Len() {
			return table.Column{}, fmt.Errorf("the list has %d values, but the table has %d rows", starlark.Len(source), t.Len())
		}
		cells, err := call.List(toCell)(source)
		return table.Cells("", cells), err
	}
	fn, isFunction := source.(starlark.Callable)
	if !isFunction {
		constant, err := toCell(source)
		return table.Computed("", t.Len(), func(int) table.Cell { return constant }), err
	}
	cells := make([]table.Cell, t.Len())
	for row := range cells {
		value, err := callOnRow(args, fn, t, row)
		if err != nil {
			return table.Column{}, err
		}
		if cells[row], err = toCell(value); err != nil {
			return table.Column{}, err
		}
	}
	return table.Collect("", len(cells), func(row int) table.Cell { return cells[row] }), nil
}
