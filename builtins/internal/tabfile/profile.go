package tabfile

import (
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
)

// profile describes the first rows of each column. Titles, headers and notes
// are the rows that do not fit it.
type profile []columnProfile

type columnProfile struct {
	// kind is Words unless at least half of the cells are values of one kind.
	kind  literal.Kind
	years bool
}

func profileOf(rows []grid.Row) profile {
	var counts [][literal.Truth + 1]int
	var years []int
	for _, row := range rows {
		for len(counts) < len(row.Cells) {
			counts, years = append(counts, [literal.Truth + 1]int{}), append(years, 0)
		}
		hasValue := slices.ContainsFunc(row.Cells, func(cell grid.Cell) bool { return literal.KindOf(cell.Text).IsValue() })
		if _, first := row.First(); !hasValue && (row.Filled() == 1 && (len(row.Cells) > 1 || len(counts) > 1) || literal.IsNote(first)) {
			continue // A long footer must not outvote a short table.
		}
		for i, cell := range row.Cells {
			counts[i][literal.KindOf(cell.Text)]++
			if isYear(cell.Text) {
				years[i]++
			}
		}
	}
	p := make(profile, len(counts))
	for i, count := range counts {
		p[i] = columnProfile{literal.Words, years[i]*2 > count[literal.Numeric]}
		for _, kind := range []literal.Kind{literal.Truth, literal.Dated, literal.Numeric} {
			if count[kind] > 0 && count[kind] >= count[p[i].kind] {
				p[i].kind = kind
			}
		}
	}
	return p
}

func isYear(text string) bool {
	n, ok := literal.PlainInt(text)
	return ok && n >= 1900 && n <= 2100
}

func (p profile) holdsValues(column int) bool { return column < len(p) && p[column].kind.IsValue() }

func (p profile) isTyped() bool {
	return slices.ContainsFunc(p, func(column columnProfile) bool { return column.kind.IsValue() })
}

// isHeadedBy reports whether the row has a word above a column of values.
func (p profile) isHeadedBy(row grid.Row) bool {
	for i, cell := range row.Cells {
		if p.holdsValues(i) && literal.KindOf(cell.Text) == literal.Words {
			return true
		}
	}
	return false
}

// fits reports whether the row has a value where one belongs.
func (p profile) fits(row grid.Row) bool {
	for i, cell := range row.Cells {
		if p.holdsValues(i) && literal.KindOf(cell.Text) == p[i].kind {
			return true
		}
	}
	return false
}

// hasValueLabels reports whether the row heads the columns of values with
// dates, years, or letters such as x that elsewhere mean missing.
func (p profile) hasValueLabels(row grid.Row) bool {
	found := false
	for i, cell := range row.Cells {
		if !p.holdsValues(i) || cell.Text == "" {
			continue
		}
		kind := literal.KindOf(cell.Text)
		isLabel := kind == literal.Dated && p[i].kind != kind || isYear(cell.Text) && !p[i].years || cell.Text == "x" || cell.Text == "X"
		if !isLabel {
			return false
		}
		found = true
	}
	return found
}
