package tableops

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/study"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Statistic reduces cells to one. It may overwrite the slice, and must not keep it.
type Statistic func(cells []table.Cell) (table.Cell, error)

// StatisticNamed returns a statistic that leaves out missing cells. If there is
// nothing else it is missing too, except that the count is 0.
func StatisticNamed(name string) (Statistic, error) {
	switch name {
	case "sum":
		return ofPresent(sum), nil
	case "mean":
		return ofNumbers(study.Sample.Mean), nil
	case "median":
		return Quantile(0.5), nil
	case "sd":
		return ofNumbers(study.Sample.SD), nil
	case "min":
		return extreme(-1), nil
	case "max":
		return extreme(+1), nil
	case "count":
		return func(cells []table.Cell) (table.Cell, error) { return table.IntCell(int64(len(present(cells)))), nil }, nil
	case "first":
		return ofPresent(func(cells []table.Cell) (table.Cell, error) { return cells[0], nil }), nil
	case "last":
		return ofPresent(func(cells []table.Cell) (table.Cell, error) { return cells[len(cells)-1], nil }), nil
	}
	return nil, suggest.Unknown("statistic", name, []string{"sum", "mean", "median", "sd", "min", "max", "count", "first", "last"})
}

// Quantile returns the statistic below which a share of the numbers lies.
func Quantile(share float64) Statistic {
	return ofNumbers(func(sample study.Sample) float64 { return sample.Quantile(share) })
}

func isMissing(cell table.Cell) bool { return cell.Kind() == table.Missing }

func present(cells []table.Cell) []table.Cell { return slices.DeleteFunc(cells, isMissing) }

func ofPresent(statistic Statistic) Statistic {
	return func(cells []table.Cell) (table.Cell, error) {
		if cells = present(cells); len(cells) == 0 {
			return table.Cell{}, nil
		}
		return statistic(cells)
	}
}

func ofNumbers(statistic func(study.Sample) float64) Statistic {
	return ofPresent(func(cells []table.Cell) (table.Cell, error) {
		sample := make(study.Sample, len(cells))
		for i, cell := range cells {
			if err := mustCount(cell); err != nil {
				return table.Cell{}, err
			}
			sample[i] = cell.Float()
		}
		return table.FloatCell(statistic(sample)), nil
	})
}

func extreme(direction int) Statistic {
	return ofPresent(func(cells []table.Cell) (table.Cell, error) {
		best := cells[0]
		for _, cell := range cells {
			if familyOf(cell) != familyOf(best) {
				return table.Cell{}, fmt.Errorf("cannot compare %s with %s", literal(best), literal(cell))
			}
			if compare(cell, best) == direction {
				best = cell
			}
		}
		return best, nil
	})
}

func sum(cells []table.Cell) (table.Cell, error) {
	total := table.IntCell(0)
	for _, cell := range cells {
		if err := mustCount(cell); err != nil {
			return table.Cell{}, err
		}
		total = add(total, cell)
	}
	return total, nil
}

// mustCount accepts numbers, and bools as 0 and 1.
func mustCount(cell table.Cell) error {
	if cell.Kind() == table.String || cell.Kind() == table.Date {
		return fmt.Errorf("want numbers, not %s", describe(cell))
	}
	return nil
}

// add keeps whole numbers whole, unless they overflow.
func add(a, b table.Cell) table.Cell {
	if n := a.Int() + b.Int(); a.Kind() != table.Float && b.Kind() != table.Float && (n > a.Int()) == (b.Int() > 0) {
		return table.IntCell(n)
	}
	return table.FloatCell(a.Float() + b.Float())
}

// subtract keeps whole numbers whole, unless they overflow.
func subtract(a, b table.Cell) table.Cell {
	if n := a.Int() - b.Int(); a.Kind() != table.Float && b.Kind() != table.Float && (n < a.Int()) == (b.Int() > 0) {
		return table.IntCell(n)
	}
	return table.FloatCell(a.Float() - b.Float())
}
