package export

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/plain"
)

const (
	// serialOfEpoch is a spreadsheet's number for 1970-01-01.
	serialOfEpoch = 25569
	// firstSoundSerial is 1900-03-01. Programs disagree on the dates before it.
	firstSoundSerial = 61
	// sheetOpening makes columns wide enough to show a date rather than ####.
	sheetOpening = xml.Header + `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">` +
		`<dimension ref="A1:%s%d"/><sheetFormatPr defaultColWidth="12" defaultRowHeight="15"/><sheetData>`
)

// characterEscape is text that a spreadsheet would read as one character.
var characterEscape = regexp.MustCompile(`_x[0-9a-fA-F]{4}_`)

// writeSheet writes the XML of a worksheet. Its buffer keeps the first error.
func writeSheet(w io.Writer, t *table.Table, dateStyle int) error {
	out, columns := bufio.NewWriter(w), t.Columns()
	letters, lastLetter := make([]string, len(columns)), ""
	for i := range letters {
		var err error
		if lastLetter, err = excelize.ColumnNumberToName(i + 1); err != nil {
			return err
		}
		letters[i] = lastLetter
	}
	fmt.Fprintf(out, sheetOpening, cmp.Or(lastLetter, "A"), t.Len()+1)
	for line := 1; line <= t.Len()+1; line++ {
		fmt.Fprintf(out, `<row r="%d">`, line)
		for i, column := range columns {
			cell := table.StringCell(column.Name())
			if line > 1 {
				cell = column.Cell(line - 2)
			}
			if cell.Kind() != table.Missing {
				fmt.Fprintf(out, `<c r="%s%d"%s</c>`, letters[i], line, cellBody(cell, dateStyle))
			}
		}
		if _, err := out.WriteString("</row>"); err != nil {
			return err
		}
	}
	fmt.Fprint(out, "</sheetData></worksheet>")
	return out.Flush()
}

// cellBody falls back on text for what a sheet's numbers and dates cannot hold.
func cellBody(cell table.Cell, dateStyle int) string {
	switch kind := cell.Kind(); {
	case kind == table.Bool:
		return fmt.Sprintf(` t="b"><v>%d</v>`, cell.Int())
	case kind == table.Int && exactAsFloat(cell.Int()), kind == table.Float && !math.IsInf(cell.Float(), 0):
		return "><v>" + cell.String() + "</v>"
	case kind == table.Date && cell.Date()+serialOfEpoch >= firstSoundSerial:
		return fmt.Sprintf(` s="%d"><v>%d</v>`, dateStyle, int(cell.Date())+serialOfEpoch)
	}
	var text strings.Builder
	_ = xml.EscapeText(&text, []byte(characterEscape.ReplaceAllString(plain.Text(cell.String()), "_x005F$0"))) // A builder takes all.
	return ` t="inlineStr"><is><t xml:space="preserve">` + text.String() + "</t></is>"
}
