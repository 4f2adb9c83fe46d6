package export

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

const sheetPart = "xl/worksheets/sheet1.xml"

func fitsSheet(t *table.Table) error {
	const advice = "save it as .csv or .parquet"
	if t.Len() >= excelize.TotalRows {
		return fmt.Errorf("the table has %d rows, but a sheet holds %d below its header; %s", t.Len(), excelize.TotalRows-1, advice)
	}
	columns := t.Columns()
	if len(columns) > excelize.MaxColumns {
		return fmt.Errorf("the table has %d columns, but a sheet holds %d; %s", len(columns), excelize.MaxColumns, advice)
	}
	for i, column := range columns {
		tooLong := overfillsCell(column.Name())
		for cell := range column.All() {
			tooLong = tooLong || cell.Kind() == table.String && overfillsCell(cell.String())
		}
		if tooLong {
			return fmt.Errorf("column %d (%.40q) has a text of more than the %d characters that a sheet's cell holds; %s",
				i+1, column.Name(), excelize.TotalCellChars, advice)
		}
	}
	return nil
}

func overfillsCell(text string) bool {
	text = plain.Text(text)
	return len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars
}

// writeWorkbook takes all but the cells from excelize, whose stream writer cuts
// numbers to 15 digits and spills into files outside the output folder.
func writeWorkbook(w io.Writer, t *table.Table) error {
	empty, dateStyle, err := emptyWorkbook()
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, part := range empty.File {
		if part.Name == sheetPart {
			continue
		}
		if err := archive.Copy(part); err != nil {
			return err
		}
	}
	sheet, err := archive.Create(sheetPart)
	if err != nil {
		return err
	}
	if err := writeSheet(sheet, t, dateStyle); err != nil {
		return err
	}
	return archive.Close()
}

func emptyWorkbook() (parts *zip.Reader, dateStyle int, err error) {
	book := excelize.NewFile()
	defer book.Close()
	if dateStyle, err = book.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd")}); err != nil {
		return nil, 0, err
	}
	file, err := book.WriteToBuffer()
	if err != nil {
		return nil, 0, err
	}
	parts, err = zip.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	return parts, dateStyle, err
}
