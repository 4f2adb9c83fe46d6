package tables

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// exampleTable opens the examples of the methods.
const exampleTable = `t = table({"region": ["north", "south", "north"], "cases": [3, 5, 4]})` + "\n"

// transforming adapts a function from table to table to a method.
func transforming(transform func(*call.Args, *table.Table) (*table.Table, error)) func(*call.Args) (starlark.Value, error) {
	return func(args *call.Args) (starlark.Value, error) {
		t, err := Convert(args.Receiver)
		if err != nil {
			return nil, err
		}
		if t, err = transform(args, t); err != nil {
			return nil, err
		}
		return Value(t), nil
	}
}

var toNames = call.List(call.Text)

// namesGiven reads the positional arguments, each a name or a list of names.
func namesGiven(args *call.Args) ([]string, error) {
	var all []string
	for _, value := range args.Rest {
		names, err := toNames(value)
		if err != nil {
			return nil, fmt.Errorf("column name %s: %w", call.Brief(value), err)
		}
		all = append(all, names...)
	}
	return all, nil
}

func keywordOf(pair starlark.Tuple) (string, starlark.Value) {
	name, _ := starlark.AsString(pair[0])
	return name, pair[1]
}

func warnAs(args *call.Args, method string) func(string) {
	return func(message string) { args.Host.Warn(method + ": " + message) }
}

// callOnRow names the row if the function fails, as the cause is often a None in it.
func callOnRow(args *call.Args, fn starlark.Callable, t *table.Table, row int) (starlark.Value, error) {
	value, err := starlark.Call(args.Thread, fn, starlark.Tuple{rowValue{t, row}}, nil)
	if err != nil {
		return nil, fmt.Errorf("%w, in %s", err, call.Brief(rowValue{t, row}))
	}
	return value, nil
}
