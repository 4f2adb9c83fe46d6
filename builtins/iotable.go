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
	"github.com/cordon-sim/cordon/sim/economy/inputoutput"
	"github.com/cordon-sim/cordon/sim/suggest"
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

var (
	primaryHeaders = []string{"imports", "taxes_products", "compensation", "taxes_production", "fixed_capital_consumption", "net_operating_surplus"}
	finalHeaders   = []string{"C", "K", "E"}
)

func primaryFields(s *inputoutput.Sector) []*float64 {
	return []*float64{&s.Imports, &s.ProductTaxes, &s.Wages, &s.ProductionTaxes, &s.Depreciation, &s.NetSurplus}
}

func finalFields(s *inputoutput.Sector) []*float64 {
	return []*float64{&s.Consumption, &s.Investment, &s.Exports}
}

func readFlows(source *table.Table, t *inputoutput.Table) error {
	if source.Len() == 0 || source.Len() > inputoutput.MostSectors {
		return fmt.Errorf("has %d rows, but needs one for each of 1 to %d sectors", source.Len(), inputoutput.MostSectors)
	}
	columns, names := source.Columns(), labelsIn(source.Columns()[0])
	for _, column := range columns[1:] {
		if !slices.Contains(names, column.Name()) {
			return fmt.Errorf("is not square: the column %s has no row; %w", column.Name(), suggest.Unknown("sector", column.Name(), names))
		}
	}
	for row, name := range names {
		column, err := source.Column(name)
		switch {
		case slices.Index(names, name) < row:
			return fmt.Errorf("sector %s has two rows", name)
		case err != nil:
			return fmt.Errorf("is not square: sector %s has a row but no column; leave out totals, and name rows and columns alike", name)
		}
		sector := inputoutput.Sector{Name: name, Buys: make([]float64, len(names))}
		for seller := range names {
			if sector.Buys[seller], err = figureAt(column, seller, names[seller], call.Number); err != nil {
				return err
			}
		}
		t.Sectors = append(t.Sectors, sector)
	}
	return nil
}

func readAccounts(source *table.Table, t *inputoutput.Table, headers []string, fields func(*inputoutput.Sector) []*float64) error {
	rows, err := sectorRows(source, t)
	if err != nil {
		return err
	}
	for k, header := range headers {
		column, found := findColumn(source, header)
		if !found {
			return fmt.Errorf("has no column %s; it needs %s", header, strings.Join(headers, ", "))
		}
		for i, row := range rows {
			if *fields(&t.Sectors[i])[k], err = figureAt(column, row, t.Sectors[i].Name, call.Number); err != nil {
				return err
			}
		}
	}
	return nil
}

// sectorRows finds the row of each sector, by the column sector or else the first.
func sectorRows(source *table.Table, t *inputoutput.Table) (rows []int, err error) {
	if source.Len() == 0 {
		return nil, errors.New("has no rows")
	}
	column, found := findColumn(source, "sector")
	if !found {
		column = source.Columns()[0]
	}
	labels, names := labelsIn(column), t.Names()
	for row, label := range labels {
		if !slices.Contains(names, label) {
			return nil, fmt.Errorf("row %d: %w", row+1, suggest.Unknown("sector", label, names))
		}
		if slices.Index(labels, label) < row {
			return nil, fmt.Errorf("sector %s has two rows", label)
		}
	}
	for _, name := range names {
		if rows = append(rows, slices.Index(labels, name)); !slices.Contains(labels, name) {
			return nil, fmt.Errorf("has no row for sector %s", name)
		}
	}
	return rows, nil
}

// readCube takes the regions and the layers (ages or bands) from the first table that has them.
func readCube(source *table.Table, t *inputoutput.Table, layers *[]string) (inputoutput.Cube, error) {
	columns := source.Columns()
	if _, found := findColumn(source, "sector"); !found || len(columns) < 2 || source.Len() == 0 {
		return nil, errors.New("needs rows, a column sector, and its figures in the last column")
	}
	figures, sectors := columns[len(columns)-1], t.Names()
	axes := []struct {
		name   string
		known  *[]string
		labels []string
	}{{name: "region", known: &t.Regions}, {name: "sector", known: &sectors}, {name: "age or band", known: layers}}
	for _, column := range columns[:len(columns)-1] {
		axis := &axes[len(axes)-1]
		if i := slices.Index([]string{"region", "sector"}, strings.ToLower(column.Name())); i >= 0 {
			axis = &axes[i]
		}
		if axis.labels != nil {
			return nil, fmt.Errorf("has a column too many, %s; beside region, sector and the figures, keep one at most", column.Name())
		}
		axis.labels = labelsIn(column)
	}
	for i := range axes {
		if axes[i].labels == nil {
			axes[i].labels = slices.Repeat([]string{"all"}, source.Len())
		}
		if *axes[i].known == nil {
			*axes[i].known = distinct(axes[i].labels)
		}
	}
	if cells := len(t.Regions) * len(sectors) * len(*layers); cells > 100*source.Len() {
		return nil, fmt.Errorf("has %d rows for %d combinations of region, sector and age or band", source.Len(), cells)
	}
	cube, seen := inputoutput.NewCube(len(t.Regions), len(sectors), len(*layers)), map[[3]int]bool{}
	for row := range source.Len() {
		var at [3]int
		var err error
		for i, axis := range axes {
			if at[i] = slices.Index(*axis.known, axis.labels[row]); at[i] < 0 {
				return nil, fmt.Errorf("row %d: %w", row+1, suggest.Unknown(axis.name, axis.labels[row], *axis.known))
			}
		}
		if seen[at] {
			return nil, fmt.Errorf("row %d repeats sector %s in %s, %s", row+1, sectors[at[1]], t.Regions[at[0]], (*layers)[at[2]])
		}
		if cube[at[0]][at[1]][at[2]], err = figureAt(figures, row, sectors[at[1]], call.NonNegative); err != nil {
			return nil, err
		}
		seen[at] = true
	}
	for r, region := range t.Regions {
		for i, sector := range sectors {
			for k, layer := range *layers {
				if !seen[[3]int{r, i, k}] {
					return nil, fmt.Errorf("has no row for sector %s in %s, %s; write 0 if there is nothing", sector, region, layer)
				}
			}
		}
	}
	return cube, nil
}

func distinct(labels []string) (names []string) {
	seen := map[string]bool{}
	for _, label := range labels {
		if !seen[label] {
			seen[label], names = true, append(names, label)
		}
	}
	return names
}

func labelsIn(column table.Column) []string { return each(slices.Collect(column.All()), cellLabel) }

func findColumn(source *table.Table, header string) (table.Column, bool) {
	for _, column := range source.Columns() {
		if strings.EqualFold(column.Name(), header) {
			return column, true
		}
	}
	return table.Column{}, false
}

func figureAt(column table.Column, row int, sector string, convert call.Converter[float64]) (float64, error) {
	cell := tables.Cell(column, row)
	x, err := convert(cell)
	if err != nil {
		return 0, fmt.Errorf("row %d (sector %s): %s = %s: %w", row+1, sector, column.Name(), call.Brief(cell), err)
	}
	return x, nil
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
