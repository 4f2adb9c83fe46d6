package tableops

import (
	"context"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Diff returns the change in each row since the step before.
func (s *Series) Diff(ctx context.Context) ([]table.Cell, error) {
	return s.Rolling(ctx, 2, func(pair []table.Cell) (table.Cell, error) {
		for _, cell := range pair {
			if err := mustCount(cell); err != nil {
				return table.Cell{}, err
			}
		}
		return subtract(pair[1], pair[0]), nil
	})
}

// Rolling returns, for each row, a statistic of the window that ends with it.
// It is missing unless every step of the window has a value.
func (s *Series) Rolling(ctx context.Context, window int, statistic Statistic) ([]table.Cell, error) {
	results := make([]table.Cell, s.column.Len())
	var cells, scratch []table.Cell
	for _, rows := range s.stretches {
		cells = appendCells(cells[:0], s.column, rows)
		for end := window; end <= len(rows); end++ {
			if ctx.Err() != nil {
				return nil, context.Cause(ctx)
			}
			if scratch = append(scratch[:0], cells[end-window:end]...); slices.ContainsFunc(scratch, isMissing) {
				continue
			}
			var err error
			if results[rows[end-1]], err = statistic(scratch); err != nil {
				return nil, err
			}
		}
	}
	return results, nil
}

// Cumsum returns the running total. A missing cell stays missing, and adds nothing.
func (s *Series) Cumsum() ([]table.Cell, error) {
	results := make([]table.Cell, s.column.Len())
	for _, rows := range s.groups {
		total := table.IntCell(0)
		for _, row := range rows {
			cell := s.column.Cell(row)
			if err := mustCount(cell); err != nil {
				return nil, err
			}
			if !isMissing(cell) {
				total = add(total, cell)
				results[row] = total
			}
		}
	}
	return results, nil
}
