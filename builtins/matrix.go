package builtins

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/population"
)

type ageMatrix struct {
	bands population.Bands
	rows  [][]float64
}

var toMatrixRow = call.List(call.Between(0, largestMean))

// toAgeMatrix takes the bands of a matrix that has no labels from ages.
func toAgeMatrix(ages population.Bands) call.Converter[ageMatrix] {
	return func(value starlark.Value) (m ageMatrix, err error) {
		switch t, notTable := tables.Convert(value); {
		case notTable == nil:
			m, err = tabulatedMatrix(t)
		case call.IsList(value):
			m.rows, err = call.List(toMatrixRow)(value)
		default:
			var entries []call.Entry[population.Band, []float64]
			entries, err = call.Dict(toBand, toMatrixRow)(value)
			for _, entry := range entries {
				m.bands, m.rows = append(m.bands, entry.Key), append(m.rows, entry.Value)
			}
		}
		if ages != nil {
			m.bands = ages
		}
		switch {
		case err != nil:
			return m, err
		case m.bands == nil:
			return m, errors.New(`its rows have no age bands; name them in order, like ages = ["0-17", "18-59", "60+"]`)
		case len(m.rows) != len(m.bands):
			return m, fmt.Errorf("it has %d rows, but ages names %d bands", len(m.rows), len(m.bands))
		}
		for i, row := range m.rows {
			if len(row) != len(m.bands) {
				return m, fmt.Errorf("the row for %s has %d entries, but needs one for each of the %d bands", m.bands[i], len(row), len(m.bands))
			}
		}
		return m, m.bands.Complete()
	}
}

// tabulatedMatrix reads bands from a first column of text, or from the headers.
// Where it has both, it matches columns to rows by their bands.
func tabulatedMatrix(t *table.Table) (m ageMatrix, err error) {
	h, names := headers{table: t}, t.Names()
	if t.Len() > 0 && len(names) > 0 && t.Columns()[0].Cell(0).Kind() == table.String {
		if m.bands, err = readColumn(h, names[0], toBand); err != nil {
			return m, err
		}
		names = names[1:]
	}
	var across population.Bands
	for _, name := range names {
		if band, err := population.ParseBand(name); err == nil {
			across = append(across, band)
		}
	}
	if len(across) < len(names) {
		across = nil
	} else if m.bands == nil {
		m.bands = across
	}
	m.rows = make([][]float64, t.Len())
	for i, name := range names {
		if across != nil && len(across) == len(m.bands) {
			j := slices.Index(across, m.bands[i])
			if j < 0 {
				return m, fmt.Errorf("it has a row for %s, but no such column", m.bands[i])
			}
			name = names[j]
		}
		column, err := readColumn(h, name, call.Between(0, largestMean))
		if err != nil {
			return m, err
		}
		for row, contacts := range column {
			m.rows[row] = append(m.rows[row], contacts)
		}
	}
	return m, nil
}
