package builtins

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/economy/inputoutput"
	"github.com/cordon-sim/cordon/sim/suggest"
)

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
