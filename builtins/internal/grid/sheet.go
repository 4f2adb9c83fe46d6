package grid

import (
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// outline is what excelize's row reader leaves out: the type and style of each
// cell. Its other readers would build every empty cell that a sheet claims.
type outline struct {
	cells  map[int][]cellType
	merges []string
	// uncomputed is the row of the first formula without a value.
	uncomputed    int
	height, width int
}

type cellType struct {
	column, style int
	tag           string
}

func (w *workbook) rows(ctx context.Context, sheet string) (Rows, error) {
	part, err := w.openSheet(sheet)
	if err != nil {
		return nil, damaged(err)
	}
	defer part.Close()
	o := outline{cells: map[int][]cellType{}}
	if err := o.scan(ctx, xml.NewDecoder(part)); err != nil {
		return nil, fmt.Errorf("sheet %q: %w", sheet, err)
	}
	if o.uncomputed > 0 {
		w.warn(Fault(o.uncomputed, "a formula has no stored value and was read as None; open the workbook in a spreadsheet and save it again"))
	}
	if o.height == 0 {
		return nil, nil
	}
	reader, err := w.file.Rows(sheet)
	if err != nil {
		return nil, damaged(err)
	}
	defer reader.Close()
	settings, _ := w.file.GetWorkbookProps()
	from1904 := settings.Date1904 != nil && *settings.Date1904
	var rows Rows
	for line := 1; line <= o.height && reader.Next() && ctx.Err() == nil; line++ {
		texts, err := reader.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return nil, damaged(err)
		}
		row := Row{line, make([]Cell, o.width)}
		for _, c := range o.cells[line] {
			if c.column <= len(texts) {
				row.Cells[c.column-1] = w.cell(texts[c.column-1], c, from1904)
			}
		}
		rows = append(rows, row)
	}
	o.spreadMerges(rows)
	return rows, context.Cause(ctx)
}

func (o *outline) scan(ctx context.Context, decoder *xml.Decoder) error {
	var cell cellType
	row, formula, valued := 0, false, false
	for ctx.Err() == nil {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return damaged(err)
		}
		switch element := token.(type) {
		case xml.StartElement:
			switch element.Name.Local {
			case "row":
				previous := row
				if row, err = strconv.Atoi(attribute(element, "r")); err != nil {
					row = previous + 1
				}
				if cell.column = 0; row <= previous || row > excelize.TotalRows {
					return damaged(fmt.Errorf("row %d follows row %d", row, previous))
				}
			case "c":
				if cell, err = nextCell(element, cell.column); err != nil {
					return damaged(err)
				}
				formula, valued = false, false
			case "f":
				formula = true
			case "mergeCell":
				o.merges = append(o.merges, attribute(element, "ref"))
			case "v", "is":
				valued = true
			}
		case xml.EndElement:
			if element.Name.Local != "c" || !valued && !formula {
				continue
			}
			if !valued && o.uncomputed == 0 {
				o.uncomputed = row
			}
			o.cells[row] = append(o.cells[row], cell)
			if o.height, o.width = row, max(o.width, cell.column); o.height*o.width > mostStoredCells {
				return fmt.Errorf("it reaches row %d and column %d, and the limit is %d cells; delete stray cells, or save it as CSV",
					o.height, o.width, mostStoredCells)
			}
		}
	}
	return context.Cause(ctx)
}

func nextCell(element xml.StartElement, previous int) (cell cellType, err error) {
	cell = cellType{column: previous + 1, tag: attribute(element, "t")}
	cell.style, _ = strconv.Atoi(attribute(element, "s"))
	if name := attribute(element, "r"); name != "" {
		cell.column, _, err = excelize.CellNameToCoordinates(name)
	}
	return cell, err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// spreadMerges repeats a label that is merged downwards. A number is not
// repeated, which would count it twice.
func (o *outline) spreadMerges(rows Rows) {
	budget := mostStoredCells
	for _, area := range o.merges {
		column, top, bottom := mergedRows(area)
		if top < 1 || top > len(rows) || column > o.width || rows[top-1].Cells[column-1].Storage == Number {
			continue
		}
		for line := top + 1; line <= min(bottom, len(rows)) && budget > 0; line++ {
			if budget--; rows[line-1].Span() > 0 {
				rows[line-1].Cells[column-1] = rows[top-1].Cells[column-1]
			}
		}
	}
}

func mergedRows(area string) (column, top, bottom int) {
	from, to, _ := strings.Cut(area, ":")
	column, top, _ = excelize.CellNameToCoordinates(from)
	_, bottom, _ = excelize.CellNameToCoordinates(to)
	return column, top, bottom
}
