// Package grid splits text files, workbooks and JSON into rows of cells. It
// does not know which rows are data, nor what the cells mean.
package grid

import (
	"context"
	"fmt"
)

// Storage says how much the file itself tells of a cell's type.
type Storage uint8

// The ways in which a cell is stored.
const (
	// Written text may spell anything.
	Written Storage = iota
	// Number has a decimal point and no thousands marks, whatever the country.
	Number
	// Text is a JSON string, or was marked as text for a spreadsheet.
	Text
)

// Cell is one cell of a file.
type Cell struct {
	Text    string
	Storage Storage
}

// Row is the cells of one record.
type Row struct {
	// Line counts from 1: a line of text, a row of a sheet or a JSON record.
	Line  int
	Cells []Cell
}

// Source yields the rows of a file, as often as asked.
type Source interface {
	// Each visits the rows in order until visit returns false. The slice of
	// cells is valid during the visit only.
	Each(ctx context.Context, visit func(Row) bool) error
}

// mostColumns bounds the width of a table.
const mostColumns = 100_000

// Fault returns an error about a line.
func Fault(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

// At returns a cell, which is empty beyond the end of the row.
func (r Row) At(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// Span counts the cells up to the last that is filled.
func (r Row) Span() int {
	span := len(r.Cells)
	for span > 0 && r.Cells[span-1] == (Cell{}) {
		span--
	}
	return span
}

// Filled counts the cells that hold something.
func (r Row) Filled() (count int) {
	for _, cell := range r.Cells {
		if cell.Text != "" {
			count++
		}
	}
	return count
}

// First returns the first cell that holds something, and its column.
func (r Row) First() (column int, text string) {
	for i, cell := range r.Cells {
		if cell.Text != "" {
			return i, cell.Text
		}
	}
	return 0, ""
}

// Clone returns a row that outlasts the visit.
func (r Row) Clone() Row { return Row{r.Line, append([]Cell(nil), r.Cells...)} }

// Rows is a Source held in memory.
type Rows []Row

// Each implements Source.
func (rows Rows) Each(ctx context.Context, visit func(Row) bool) error {
	for _, row := range rows {
		if ctx.Err() != nil || !visit(row) {
			break
		}
	}
	return context.Cause(ctx)
}

// Sample returns the first rows after skip lines: enough to see a file's layout.
func Sample(ctx context.Context, source Source, skip int) (sample []Row, err error) {
	const mostRows, fewestRows, mostCells = 300, 20, 200_000
	cells := 0
	err = source.Each(ctx, func(row Row) bool {
		if row.Line > skip && (len(sample) > 0 || row.Span() > 0) {
			sample, cells = append(sample, row.Clone()), cells+len(row.Cells)
		}
		return len(sample) < fewestRows || len(sample) < mostRows && cells < mostCells
	})
	return sample, err
}
