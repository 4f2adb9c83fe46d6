package table

// Collect returns a column that asks at for each cell once, in order, and stores
// the answers more tightly than Cells would.
func Collect(name string, length int, at func(row int) Cell) Column {
	kinds := make([]Kind, length)
	var bits []int64
	var texts []string
	for row := range length {
		cell := at(row)
		kinds[row] = cell.kind
		switch cell.kind {
		case Missing:
		case String:
			if texts == nil {
				texts = make([]string, length)
			}
			texts[row] = cell.text
		default:
			if bits == nil {
				bits = make([]int64, length)
			}
			bits[row] = cell.bits
		}
	}
	return Computed(name, length, func(row int) Cell {
		switch kind := kinds[row]; kind {
		case Missing:
			return Cell{}
		case String:
			return StringCell(texts[row])
		default:
			return Cell{kind: kind, bits: bits[row]}
		}
	})
}

// Named returns the column under another name.
func (c Column) Named(name string) Column { return Computed(name, c.length, c.at) }

// Take returns a copy of some rows. A negative row gives a missing cell.
func (c Column) Take(rows []int) Column {
	return Collect(c.name, len(rows), func(i int) Cell {
		if rows[i] < 0 {
			return Cell{}
		}
		return c.at(rows[i])
	})
}

// Take returns a copy of some rows, in the order given.
func (t *Table) Take(rows []int) *Table {
	columns := make([]Column, len(t.columns))
	for i, column := range t.columns {
		columns[i] = column.Take(rows)
	}
	return &Table{columns: columns, position: t.position}
}
