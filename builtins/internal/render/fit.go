package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"

	"github.com/cordon-sim/cordon/builtins/internal/prose"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

const (
	promptLines = 2 // the entry above, and the next prompt below
	fewestRows  = 2
	mostNamed   = 40 // of the columns that are left out
)

// WriteFitted writes as much of t as a screen can show in the table format, and
// says what is left out. It reads no more rows than the screen has.
func WriteFitted(w io.Writer, t *table.Table, width, height int) error {
	height -= promptLines
	if lines := t.Len() + frameLines; lines <= height || t.Len() == 0 {
		tooWide := func(column table.Column) bool { return widthOf(column) > width-frameWidth }
		if blocks := blocksOf(t, width); len(blocks)*lines <= max(height, lines) && !slices.ContainsFunc(t.Columns(), tooWide) {
			return writeAll(w, blocks)
		}
	}
	for rows := min(t.Len(), max(height-frameLines, fewestRows)); ; {
		lines, err := excerpt(t, rows, width)
		if err != nil {
			return err
		}
		if len(lines) <= height || rows <= fewestRows {
			_, err = fmt.Fprintln(w, strings.Join(lines, "\n"))
			return err
		}
		rows = max(rows-(len(lines)-height), fewestRows)
	}
}

// excerpt draws that many of the first and last rows, in the columns that fit.
func excerpt(t *table.Table, rows, width int) (lines []string, err error) {
	head, skipped := (rows+1)/2, t.Len()-rows
	columns := t.Columns()
	widths := make([]int, len(columns))
	for i, column := range columns {
		columns[i] = table.Computed(column.Name(), rows, func(row int) table.Cell {
			if row >= head {
				row += skipped
			}
			return shortened(column.Cell(row), width/2)
		})
		widths[i] = widthOf(columns[i])
	}
	shown := max(1, fitting(widths, width-frameWidth))
	var text strings.Builder
	if err := writeBoxed(&text, tableOf(columns[:shown])); err != nil {
		return nil, err
	}
	lines = strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")
	if skipped > 0 {
		lines = slices.Insert(lines, frameLines-1+head, gapLine(widths[:shown]))
	}
	return append(lines, prose.Wrap(footnote(t, rows, shown), width)...), nil
}

func shortened(cell table.Cell, width int) table.Cell {
	if cell.Kind() != table.String {
		return cell
	}
	if text := plain.Line(cell.String()); twwidth.Width(text) > width {
		runes := []rune(text)
		for runes = runes[:min(len(runes), width)]; len(runes) > 0 && twwidth.Width(string(runes)) >= width; {
			runes = runes[:len(runes)-1]
		}
		return table.StringCell(string(runes) + "…")
	}
	return cell
}

func gapLine(widths []int) string {
	var line strings.Builder
	for _, width := range widths {
		fmt.Fprintf(&line, "│%*s ", width-2, "…")
	}
	return line.String() + "│"
}

func footnote(t *table.Table, rows, columns int) string {
	var note string
	if rows < t.Len() {
		note = fmt.Sprintf("%d of %d rows. ", rows, t.Len())
	}
	if names := t.Names()[columns:]; len(names) > 0 {
		note += "Not shown: " + plain.Line(strings.Join(names[:min(len(names), mostNamed)], ", "))
		if len(names) > mostNamed {
			note += fmt.Sprintf(" and %d more", len(names)-mostNamed)
		}
		note += ". "
	}
	if note += "To see all, write `print(TABLE, full = True)`"; columns < len(t.Names()) {
		note += "; to choose columns, `TABLE[[\"name\", ...]]`"
	}
	return note
}
