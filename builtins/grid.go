package builtins

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
)

// gridPoint is the arguments of one call of a sweep's function.
type gridPoint []gridArgument

type gridArgument struct {
	name  string
	value starlark.Value
	// cell is made beforehand, since the function may change a list.
	cell table.Cell
}

func newGridArgument(name string, value starlark.Value) gridArgument {
	return gridArgument{name, value, tables.Describe(value)}
}

func (p gridPoint) keywords() []starlark.Tuple {
	return each(p, func(arg gridArgument) starlark.Tuple { return starlark.Tuple{starlark.String(arg.name), arg.value} })
}

func (p gridPoint) String() string {
	return "(" + strings.Join(each(p, func(arg gridArgument) string { return arg.name + " = " + call.Brief(arg.value) }), ", ") + ")"
}

func (p gridPoint) cell(name string) table.Cell {
	for _, arg := range p {
		if arg.name == name {
			return arg.cell
		}
	}
	return table.Cell{}
}

// parameterNames lists the names of a grid in the order they appear.
func parameterNames(points []gridPoint) (names []string) {
	for _, point := range points {
		for _, arg := range point {
			if !slices.Contains(names, arg.name) {
				names = append(names, arg.name)
			}
		}
	}
	return names
}

func toGrid(value starlark.Value) (points []gridPoint, err error) {
	switch rows, _ := value.(starlark.Indexable); {
	case value.Type() == "dict":
		points, err = gridProduct(value)
	case value.Type() == "table" || call.IsList(value):
		points, err = listedPoints(rows)
	default:
		err = call.Want("a dict of lists, a list of dicts or a table", value)
	}
	if err == nil && len(parameterNames(points)) == 0 {
		return nil, errors.New(`is empty; write it like {"threshold": [35, 50, 100]}`)
	}
	return points, err
}

func gridProduct(value starlark.Value) ([]gridPoint, error) {
	axes, err := call.Dict(call.Text, call.List(call.As[starlark.Value]("a value")))(value)
	if err != nil {
		return nil, err
	}
	points := []gridPoint{nil}
	for _, axis := range axes {
		if len(axis.Value) == 0 {
			return nil, fmt.Errorf("%q has no values", axis.Key)
		}
		var longer []gridPoint
		for _, point := range points {
			for _, value := range axis.Value {
				longer = append(longer, slices.Concat(point, gridPoint{newGridArgument(axis.Key, value)}))
			}
		}
		points = longer
	}
	return points, nil
}

func listedPoints(rows starlark.Indexable) ([]gridPoint, error) {
	points := make([]gridPoint, rows.Len())
	for i := range points {
		fields, ok := rows.Index(i).(starlark.IterableMapping)
		if !ok {
			return nil, fmt.Errorf(`%w; for one parameter, write {"name": [...]}`, call.Want("a dict for each point", rows.Index(i)))
		}
		for _, field := range fields.Items() {
			name, err := call.Text(field[0])
			if err != nil {
				return nil, fmt.Errorf("key %s: %w", call.Brief(field[0]), err)
			}
			points[i] = append(points[i], newGridArgument(name, field[1]))
		}
	}
	return points, nil
}
