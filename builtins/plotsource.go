package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
)

// plotSource is a table to plot, and the result that it is from, if any.
type plotSource struct {
	name   string
	table  *table.Table
	result *resultValue
}

func toPlotSources(value starlark.Value) ([]plotSource, error) {
	if value.Type() != "dict" {
		source, err := toPlotSource(value)
		return []plotSource{source}, err
	}
	entries, err := call.Dict(toLabel, toPlotSource)(value)
	if err == nil && len(entries) == 0 {
		err = errors.New("the dict is empty")
	}
	return each(entries, func(entry call.Entry[string, plotSource]) plotSource {
		entry.Value.name = entry.Key
		return entry.Value
	}), err
}

func toPlotSource(value starlark.Value) (plotSource, error) {
	switch value := value.(type) {
	case *resultValue:
		return plotSource{result: value}, nil
	case *scenarioValue:
		return plotSource{}, errors.New("want a result; run the scenario first, as in plot(run(scenario))")
	}
	t, err := tables.Convert(value)
	if err != nil {
		err = call.Want("a result or a table", value)
	}
	return plotSource{table: t}, err
}

func (s plotSource) split(by string) (parts []plotSource, err error) {
	if by == "" || s.table.Len() == 0 {
		return []plotSource{s}, nil
	}
	column, err := s.table.Column(by)
	if err != nil {
		return nil, fmt.Errorf("by: %w", err)
	}
	var names []string
	rows := map[string][]int{}
	for row := range column.Len() {
		name := cmp.Or(column.Cell(row).String(), "None")
		if rows[name] == nil {
			names = append(names, name)
		}
		rows[name] = append(rows[name], row)
	}
	if len(names) > mostSeries {
		return nil, fmt.Errorf("by: %q has %d values, too many to tell apart; filter the table to at most %d", by, len(names), mostSeries)
	}
	for _, name := range names {
		own := rows[name]
		t, err := table.New(each(s.table.Columns(), func(c table.Column) table.Column {
			return table.Computed(c.Name(), len(own), func(row int) table.Cell { return c.Cell(own[row]) })
		})...)
		if err != nil {
			return nil, err
		}
		if firstKind(column) != table.String {
			name = by + " " + name
		}
		parts = append(parts, plotSource{name: joinNames(s.name, name), table: t})
	}
	return parts, nil
}

// numbers reads a column, with NaN for what is missing.
func (s plotSource) numbers(name string) ([]float64, error) {
	if s.table.Len() == 0 {
		return nil, nil
	}
	values, err := costsIn(s.table, name, false)
	return values, s.blame(err)
}

func (s plotSource) blame(err error) error {
	if err != nil && s.name != "" {
		return fmt.Errorf("%s: %w", s.name, err)
	}
	return err
}

func firstKind(column table.Column) table.Kind {
	for cell := range column.All() {
		if cell.Kind() != table.Missing {
			return cell.Kind()
		}
	}
	return table.Missing
}

// numericColumns lists the columns of numbers, but for those that only count rows.
func numericColumns(t *table.Table, except ...string) (names []string) {
	except = append(except, "run", "day")
	for _, column := range t.Columns() {
		if kind := firstKind(column); (kind == table.Int || kind == table.Float) && !slices.Contains(except, column.Name()) {
			names = append(names, column.Name())
		}
	}
	return names
}

func joinNames(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + ": " + inner
}
