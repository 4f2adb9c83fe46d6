package builtins

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/economy/inputoutput"
)

var ioTableBuiltin = &call.Builtin{
	Name: "io_table",
	Doc: "An economy's accounts in a normal year, from tables; without any, a small illustrative one. The first three have sectors in their first column. " +
		"The others have the columns sector, perhaps region, perhaps one for age or band of income, and last, the figure. Headers may be in any case.",
	Params: []call.Param{
		{Name: "intermediate", Default: "None", Doc: "what the sector of each row sells to that of each column"},
		{Name: "primary", Default: "None", Doc: "imports, taxes_products, compensation, taxes_production, fixed_capital_consumption and net_operating_surplus"},
		{Name: "final", Default: "None", Doc: "final use: C (consumption), K (capital formation) and E (exports)"},
		{Name: "workers", Default: "None", Doc: "by age; by default, in proportion to compensation"},
		{Name: "gdp", Default: "None", Doc: "by age, to share each sector's figures among the regions; by default, as workers"},
		{Name: "earnings", Default: "None", Doc: "a worker's in a year, by employing sector and band; without them, there is no insolvency"},
		{Name: "expenses", Default: "None", Doc: "a worker's in a year, by selling sector and band"},
		{Name: "min_expenses", Default: "None", Doc: "the essential part of those; by default, none"},
	},
	Example: `print(io_table().sectors)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		if !slices.ContainsFunc([]string{"intermediate", "primary", "final", "workers", "gdp", "earnings", "expenses", "min_expenses"}, a.Given) {
			return newIOTable(inputoutput.Illustrative()), nil
		}
		for _, pair := range [][2]string{
			{"", "intermediate"}, {"", "primary"}, {"", "final"},
			{"gdp", "workers"}, {"earnings", "workers"}, {"earnings", "expenses"}, {"expenses", "earnings"}, {"min_expenses", "expenses"},
		} {
			if (pair[0] == "" || a.Given(pair[0])) && !a.Given(pair[1]) {
				return nil, fmt.Errorf("the table %s is needed too", pair[1])
			}
		}
		t := &inputoutput.Table{}
		cube := func(into *inputoutput.Cube, layers *[]string) func(*table.Table) error {
			return func(source *table.Table) (err error) {
				*into, err = readCube(source, t, layers)
				return err
			}
		}
		for _, part := range []struct {
			name string
			read func(*table.Table) error
		}{
			{"intermediate", func(source *table.Table) error { return readFlows(source, t) }},
			{"primary", func(source *table.Table) error { return readAccounts(source, t, primaryHeaders, primaryFields) }},
			{"final", func(source *table.Table) error { return readAccounts(source, t, finalHeaders, finalFields) }},
			{"workers", cube(&t.Workers, &t.Ages)}, {"gdp", cube(&t.ValueAdded, &t.Ages)},
			{"earnings", cube(&t.Earnings, &t.Bands)}, {"expenses", cube(&t.Spending, &t.Bands)}, {"min_expenses", cube(&t.LeastSpending, &t.Bands)},
		} {
			if source := call.Optional(a, part.name, tables.Convert); a.Err() != nil {
				return nil, a.Err()
			} else if source != nil {
				if err := part.read(source); err != nil {
					return nil, fmt.Errorf("%s: %w", part.name, err)
				}
			}
		}
		if err := t.Complete(); err != nil {
			return nil, err
		}
		return newIOTable(t), nil
	},
}

type ioTableValue struct {
	immutable
	table *inputoutput.Table
}

func newIOTable(t *inputoutput.Table) *ioTableValue {
	text := fmt.Sprintf("io_table of %s and %s", count(len(t.Sectors), "sector", "sectors"), count(len(t.Regions), "region", "regions"))
	if t.Illustrative {
		text = "illustrative " + text
	}
	return &ioTableValue{immutable{"io_table", text}, t}
}

func (v *ioTableValue) AttrNames() []string { return []string{"regions", "sectors"} }

func (v *ioTableValue) Attr(name string) (starlark.Value, error) {
	t := v.table
	switch name {
	case "sectors":
		return tableOf(v.marked(
			table.Cells("sector", labelCells(t.Names())), numberColumn("workers", false, len(t.Sectors), t.Workers.Sum),
			numberColumn("gdp", false, len(t.Sectors), func(i int) float64 { return t.Sectors[i].GDP() }),
		))
	case "regions":
		return tableOf(v.marked(table.Cells("region", labelCells(t.Regions)), numberColumn("workers", false, len(t.Regions), func(r int) (workers float64) {
			for i := range t.Sectors {
				workers += t.Workers[r : r+1].Sum(i)
			}
			return workers
		})))
	}
	return nil, noAttribute(v, name)
}

func (v *ioTableValue) marked(columns ...table.Column) []table.Column {
	return append(columns, caveatColumn(slices.Repeat([]string{v.table.Caveat()}, columns[0].Len()))...)
}
