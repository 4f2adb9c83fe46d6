package builtins

import (
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/study"
)

var frontierBuiltin = &call.Builtin{
	Name: "frontier",
	Doc: "The efficient rows of a table, sorted by x: those for which no other row is better in one of two columns and as good in the other. " +
		"Least is best. Rows with None in either column are left out.",
	Params: []call.Param{
		{Name: "table", Doc: "such as that of sweep or compare"},
		{Name: "x", Doc: "the name of a column"},
		{Name: "y", Doc: "the name of another"},
		{Name: "maximize", Default: "[]", Doc: "those of x and y in which most is best"},
	},
	Example: `print(frontier(table({"deaths": [10, 20, 30], "cost": [5, 6, 1]}), "deaths", "cost"))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		t, x, y := call.Get(a, "table", tables.Convert), call.Get(a, "x", call.Text), call.Get(a, "y", call.Text)
		maximize := call.Optional(a, "maximize", call.List(call.OneOf("axis", x, y)))
		if a.Err() != nil {
			return nil, a.Err()
		}
		xs, err := costsIn(t, x, slices.Contains(maximize, x))
		if err != nil {
			return nil, err
		}
		ys, err := costsIn(t, y, slices.Contains(maximize, y))
		if err != nil {
			return nil, err
		}
		rows := study.Frontier(xs, ys)
		if slices.Contains(maximize, x) {
			slices.Reverse(rows)
		}
		return tableOf(each(t.Columns(), func(c table.Column) table.Column { return table.Cells(c.Name(), each(rows, c.Cell)) }))
	},
}

// costsIn reads a column so that least is best.
func costsIn(t *table.Table, name string, mostIsBest bool) (study.Sample, error) {
	column, err := t.Column(name)
	if err != nil {
		return nil, err
	}
	costs := make(study.Sample, column.Len())
	for row := range costs {
		switch cell := column.Cell(row); {
		case cell.Kind() == table.Missing:
			costs[row] = math.NaN()
		case !cell.IsNumber():
			return nil, fmt.Errorf("column %q: %w", name, call.Want("numbers", tables.Cell(column, row)))
		case mostIsBest:
			costs[row] = -cell.Float()
		default:
			costs[row] = cell.Float()
		}
	}
	return costs, nil
}
