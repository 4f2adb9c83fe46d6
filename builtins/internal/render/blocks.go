package render

import (
	"fmt"
	"io"
	"slices"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

const (
	frameLines  = 4 // of the boxed format: three rules and the header
	frameWidth  = 1 // its left edge
	cellPadding = 3 // two spaces and a rule
	mostKeys    = 3
)

// WriteBlocks writes all of t in the table format. Columns that would pass the
// width go into further blocks below, which repeat those that tell rows apart.
func WriteBlocks(w io.Writer, t *table.Table, width int) error {
	return writeAll(w, blocksOf(t, width))
}

func writeAll(w io.Writer, blocks []*table.Table) error {
	for _, block := range blocks {
		if err := writeBoxed(w, block); err != nil {
			return err
		}
	}
	return nil
}

func blocksOf(t *table.Table, width int) (blocks []*table.Table) {
	columns := t.Columns()
	widths := make([]int, len(columns))
	for i, column := range columns {
		widths[i] = widthOf(column)
	}
	room := width - frameWidth
	if fitting(widths, room) == len(columns) {
		return []*table.Table{t}
	}
	keys := keyCount(columns[:min(fitting(widths, room/3), mostKeys)])
	for _, taken := range widths[:keys] {
		room -= taken
	}
	for next := keys; next < len(columns); {
		count := fitting(widths[next:], room)
		if count == 0 { // too wide to stand beside the keys
			blocks, next = append(blocks, tableOf(columns[next:next+1])), next+1
			continue
		}
		blocks, next = append(blocks, tableOf(slices.Concat(columns[:keys], columns[next:next+count]))), next+count
	}
	return blocks
}

func widthOf(column table.Column) int {
	show, widest := rounded(column), twwidth.Width(plain.Line(column.Name()))
	for cell := range column.All() {
		widest = max(widest, twwidth.Width(plain.Line(show(cell))))
	}
	return widest + cellPadding
}

// fitting counts the leading widths that fit into room.
func fitting(widths []int, room int) int {
	for i, width := range widths {
		if room -= width; room < 0 {
			return i
		}
	}
	return len(widths)
}

// keyCount is the fewest leading columns that tell all rows apart, or else all.
func keyCount(columns []table.Column) int {
	if len(columns) == 0 {
		return 0
	}
	keys := make([]string, columns[0].Len())
	for i, column := range columns {
		seen := map[string]bool{}
		for row := range keys {
			keys[row] += column.Cell(row).String() + "\n"
			seen[keys[row]] = true
		}
		if len(seen) == len(keys) {
			return i + 1
		}
	}
	return len(columns)
}

// tableOf joins columns that have one length and distinct names.
func tableOf(columns []table.Column) *table.Table {
	t, err := table.New(columns...)
	if err != nil {
		panic(fmt.Sprintf("parts of one table do not fit together: %v", err))
	}
	return t
}
