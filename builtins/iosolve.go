package builtins

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/economy/inputoutput"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var ioSolveBuiltin = &call.Builtin{
	Name: "io_solve",
	Doc: "Solves one day's production. The table has a row for each sector: its output, final_use, gdp, normal_gdp, compensation and gross_surplus " +
		"at an annual rate, the share employed, and the opportunity_gap, which is the share of final demand that is not met.",
	Params: slices.Concat([]call.Param{
		{Name: "table", Doc: "an io_table(...)"},
		{Name: "conditions", Default: "None", Doc: "a table with a row for each sector, and any of these columns: the shares at_home, ill_on_site, ill_at_home, dead, " +
			"least_idle (not employed) and home_productivity (0.3); and the factors on capital, consumption, investment and exports"},
	}, technologyParams),
	Example: `accounts = io_table()
print(io_solve(accounts, accounts.sectors.select("sector").derive(at_home = 0.5)))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		technology, err := readTechnology(a)
		if err != nil {
			return nil, err
		}
		conditions := technology.Normal(0.3)
		if source := call.Optional(a, "conditions", tables.Convert); source != nil {
			if err := readConditions(source, technology.Table, conditions); err != nil {
				return nil, fmt.Errorf("conditions: %w", err)
			}
		}
		outcomes, err := technology.Solve(conditions)
		if err != nil {
			return nil, err
		}
		column := func(name string, of func(inputoutput.Outcome) float64) table.Column {
			return table.Floats(name, each(outcomes, of))
		}
		return tableOf(newIOTable(technology.Table).marked(
			table.Cells("sector", labelCells(technology.Names())),
			column("output", func(o inputoutput.Outcome) float64 { return o.Output }),
			column("final_use", func(o inputoutput.Outcome) float64 { return o.FinalUse }),
			column("gdp", func(o inputoutput.Outcome) float64 { return o.GDP }),
			numberColumn("normal_gdp", false, len(outcomes), func(i int) float64 { return technology.Sectors[i].GDP() }),
			column("compensation", func(o inputoutput.Outcome) float64 { return o.Wages }),
			column("gross_surplus", func(o inputoutput.Outcome) float64 { return o.Surplus }),
			column("employed", func(o inputoutput.Outcome) float64 { return o.Employed }),
			column("opportunity_gap", func(o inputoutput.Outcome) float64 { return o.Gap }),
		))
	},
}

func readConditions(source *table.Table, t *inputoutput.Table, conditions []inputoutput.Conditions) error {
	rows, err := sectorRows(source, t)
	if err != nil {
		return err
	}
	shares := []string{"at_home", "ill_on_site", "ill_at_home", "dead", "least_idle", "home_productivity"}
	names := slices.Concat(shares, []string{"capital", "consumption", "investment", "exports"})
	for n, column := range source.Columns() {
		k, convert := slices.Index(names, column.Name()), call.Between(0, 1000)
		switch {
		case k < 0 && (n == 0 || column.Name() == "sector"):
			continue
		case k < 0:
			return suggest.Unknown("column", column.Name(), names)
		case k < len(shares):
			convert = call.Share
		}
		for i, row := range rows {
			c := &conditions[i]
			fields := []*float64{&c.AtHome, &c.IllOnSite, &c.IllAtHome, &c.Dead, &c.LeastIdle, &c.HomeProductivity, &c.Capital, &c.Consumption, &c.Investment, &c.Exports}
			if *fields[k], err = figureAt(column, row, t.Sectors[i].Name, convert); err != nil {
				return err
			}
		}
	}
	return nil
}
