package render

import (
	"fmt"
	"strings"
	"testing"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// numbered has its row's number in every cell, and counts the cells that are read.
func numbered(rows, columns int, reads *int) *table.Table {
	var made []table.Column
	for i := range columns {
		made = append(made, table.Computed(fmt.Sprint("column_", i), rows, func(row int) table.Cell {
			*reads++
			return table.IntCell(int64(row))
		}))
	}
	return tableOf(made)
}

func expectWithin(t *testing.T, text string, width, height int, parts ...string) {
	t.Helper()
	ok := strings.Count(text, "\n") <= height
	for line := range strings.SplitSeq(text, "\n") {
		ok = ok && twwidth.Width(line) <= width
	}
	for _, part := range parts {
		ok = ok && strings.Contains(text, part)
	}
	if !ok {
		t.Errorf("want %q within %d by %d, but got\n%s", parts, width, height, text)
	}
}

func TestFittedTableStaysOnTheScreenAndNamesEveryColumn(t *testing.T) {
	for _, rows := range []int{0, 1, 5, 18, 19, 10_000_000} {
		for _, columns := range []int{1, 7, 8, 30} {
			var text strings.Builder
			reads := 0
			if err := WriteFitted(&text, numbered(rows, columns, &reads), 80, 24); err != nil {
				t.Fatal(err)
			}
			expectWithin(t, text.String(), 80, 24-promptLines, fmt.Sprint("column_", columns-1), fmt.Sprint(max(rows-1, 0), " │"))
			if reads > 100_000 {
				t.Errorf("read %d cells of %d rows", reads, rows)
			}
		}
	}
}

func TestFittedTableShortensLongText(t *testing.T) {
	var text strings.Builder
	if err := WriteFitted(&text, tableOf([]table.Column{table.Strings("note", []string{strings.Repeat("語", 200)})}), 40, 24); err != nil {
		t.Fatal(err)
	}
	expectWithin(t, text.String(), 40, 24, "語…", "full = True")
}

func TestBlocksKeepEveryCellAndRepeatTheKey(t *testing.T) {
	var text strings.Builder
	if err := WriteBlocks(&text, numbered(100, 13, new(int)), 80); err != nil {
		t.Fatal(err)
	}
	expectWithin(t, text.String(), 80, 3*(100+frameLines), "column_12")
	if keys := strings.Count(text.String(), "column_0"); keys < 2 || strings.Count(text.String(), " 57 ") != 12+keys {
		t.Errorf("got\n%s", &text)
	}
}
