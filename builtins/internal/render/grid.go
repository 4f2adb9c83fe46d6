package render

import (
	"io"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/pkg/twwidth"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

// The library takes the width of characters such as ± and ─ from the locale, but a
// script must print the same bytes everywhere.
func init() { twwidth.SetOptions(twwidth.Options{}) }

// grid is a format that lines cells up in columns.
type grid struct {
	renderer func() tw.Renderer
	show     func(table.Column) func(table.Cell) string
	escape   func(string) string
}

func writeBoxed(w io.Writer, t *table.Table) error {
	return grid{
		renderer: func() tw.Renderer { return renderer.NewBlueprint() },
		show:     rounded,
		escape:   plain.Line,
	}.write(w, t)
}

func writeMarkdown(w io.Writer, t *table.Table) error {
	return grid{
		renderer: func() tw.Renderer { return renderer.NewMarkdown() },
		show:     func(table.Column) func(table.Cell) string { return table.Cell.String },
		escape:   inertMarkdown,
	}.write(w, t)
}

func (g grid) write(w io.Writer, t *table.Table) error {
	columns := t.Columns()
	if len(columns) == 0 {
		_, err := io.WriteString(w, "(empty table)\n")
		return err
	}
	header := make([]string, len(columns))
	aligns := make([]tw.Align, len(columns))
	rows := make([][]string, t.Len())
	for row := range rows {
		rows[row] = make([]string, len(columns))
	}
	for i, column := range columns {
		header[i], aligns[i] = g.escape(column.Name()), alignment(column)
		show := g.show(column)
		for row := range rows {
			rows[row][i] = g.escape(show(column.Cell(row)))
		}
	}
	return g.draw(w, header, aligns, rows)
}

func (g grid) draw(w io.Writer, header []string, aligns []tw.Align, rows [][]string) error {
	out := tablewriter.NewTable(w,
		tablewriter.WithRenderer(g.renderer()),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithTrimLine(tw.Off),
		tablewriter.WithHeaderAlignmentConfig(tw.CellAlignment{PerColumn: aligns}),
		tablewriter.WithRowAlignmentConfig(tw.CellAlignment{PerColumn: aligns}),
	)
	out.Header(header)
	if err := out.Bulk(rows); err != nil {
		return err
	}
	return out.Render()
}

func alignment(column table.Column) tw.Align {
	for cell := range column.All() {
		if cell.IsNumber() {
			return tw.AlignRight
		}
	}
	return tw.AlignLeft
}
