package tableops

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Join says how to pair the rows of two tables.
type Join struct {
	On []string
	// KeepLeft and KeepRight keep a table's rows that have no partner.
	KeepLeft, KeepRight bool
	// Suffix is added to a column on the right whose name is taken.
	Suffix string
}

// Of joins two tables. Rows keep the order of the left one, and those that only
// the right one has come last.
func (j Join) Of(left, right *table.Table, warn func(string)) (*table.Table, error) {
	keys, err := j.stackedKeys(left, right)
	if err != nil {
		return nil, err
	}
	pairs, err := j.pair(keys, left.Len())
	if err != nil {
		return nil, err
	}
	for i, side := range []string{"left", "right"} {
		if dropped := pairs.dropped[i]; len(dropped) > 0 && !j.KeepLeft {
			warn(fmt.Sprintf(`dropped %d of the %s table's %d rows for lack of a partner, such as %s; how = %q keeps them`,
				len(dropped), side, []int{left.Len(), right.Len()}[i], describeRow(keys, dropped[0]), []string{"left", "outer"}[i]))
		}
	}
	columns := left.Columns()
	for i, column := range columns {
		if k := slices.Index(j.On, column.Name()); k >= 0 {
			columns[i] = keys[k].Take(pairs.key)
		} else {
			columns[i] = column.Take(pairs.left)
		}
	}
	for _, column := range columnsBut(right, j.On...) {
		name := column.Name()
		if left.Has(name) {
			if name += j.Suffix; left.Has(name) || right.Has(name) {
				return nil, fmt.Errorf("both tables have a column %q, and %q is taken too; choose another suffix", column.Name(), name)
			}
		}
		columns = append(columns, column.Take(pairs.right).Named(name))
	}
	return table.New(columns...)
}

// stackedKeys returns the key columns, with the right rows below the left ones.
func (j Join) stackedKeys(left, right *table.Table) ([]table.Column, error) {
	if len(j.On) == 0 {
		return nil, errors.New("on: name at least one column")
	}
	keys, err := columnsOf(left, j.On)
	if err != nil {
		return nil, fmt.Errorf("in the left table: %w", err)
	}
	rightKeys, err := columnsOf(right, j.On)
	if err != nil {
		return nil, fmt.Errorf("in the right table: %w", err)
	}
	for i, a := range keys {
		b := rightKeys[i]
		if holdsDates(a) || holdsDates(b) {
			a, b = isoAsDates(a), isoAsDates(b)
		}
		for _, key := range []table.Column{a, b} {
			if err := mustNotMix(key); err != nil {
				return nil, err
			}
		}
		if x, y := samples(a), samples(b); len(x) > 0 && len(y) > 0 && familyOf(x[0]) != familyOf(y[0]) {
			return nil, fmt.Errorf("column %q holds %s on the left, but %s on the right; convert one with derive",
				a.Name(), describe(x[0]), describe(y[0]))
		}
		keys[i] = stack(a.Len()+b.Len(), a, b)
	}
	return keys, nil
}

// pairing gives, for each row of a join, its row in either table (or -1) and in
// the stacked keys. It also lists the rows of the keys that each side loses.
type pairing struct {
	left, right, key []int
	dropped          [2][]int
}

func (p *pairing) add(left, right, key int) {
	p.left, p.right, p.key = append(p.left, left), append(p.right, right), append(p.key, key)
}

func (j Join) pair(keys []table.Column, leftRows int) (*pairing, error) {
	groups := partitionBy(keys, keys[0].Len())
	members, pairs := groups.members(), &pairing{}
	for row, group := range groups.groupOf {
		onLeft, _ := slices.BinarySearch(members[group], leftRows)
		partners := members[group][onLeft:]
		switch {
		case onLeft > 1 && len(partners) > 1:
			return nil, fmt.Errorf("%s has %d rows on the left and %d on the right; add a column to on, or group one table first",
				describeRow(keys, row), onLeft, len(partners))
		case row < leftRows && len(partners) > 0:
			for _, partner := range partners {
				pairs.add(row, partner-leftRows, row)
			}
		case row < leftRows && j.KeepLeft:
			pairs.add(row, -1, row)
		case row < leftRows:
			pairs.dropped[0] = append(pairs.dropped[0], row)
		case onLeft == 0 && j.KeepRight:
			pairs.add(-1, row-leftRows, row)
		case onLeft == 0:
			pairs.dropped[1] = append(pairs.dropped[1], row)
		}
	}
	return pairs, nil
}
