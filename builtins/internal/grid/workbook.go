package grid

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/cordon-sim/cordon/sim/suggest"
)

const (
	largestUnpacked = 256 << 20
	mostStoredCells = 5_000_000
)

// IsWorkbook reports whether data starts as a spreadsheet file does.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || isOldWorkbook(data)
}

func isOldWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

type workbook struct {
	file    *excelize.File
	archive *zip.Reader
	formats map[int]numberFormat
	warn    func(error)
}

// ReadSheet returns the rows of a sheet; with no name, of the first visible
// one that holds a table.
func ReadSheet(ctx context.Context, data []byte, sheet string, warn func(error)) (rows Rows, err error) {
	defer func() {
		if recover() != nil { // excelize trusts the indexes inside a file.
			rows, err = nil, damaged(errors.New("its parts do not fit together"))
		}
	}()
	book, err := openWorkbook(data, warn)
	if err != nil {
		return nil, err
	}
	defer book.file.Close()
	names := book.file.GetSheetList()
	if sheet == "" {
		return book.firstTable(ctx, names)
	}
	if !slices.Contains(names, sheet) {
		return nil, suggest.Unknown("sheet", sheet, names)
	}
	return book.rows(ctx, sheet)
}

func damaged(cause error) error {
	return fmt.Errorf("this is not an xlsx workbook, or it is damaged (%w); save it again as xlsx or CSV", cause)
}

func openWorkbook(data []byte, warn func(error)) (*workbook, error) {
	if isOldWorkbook(data) {
		return nil, errors.New("this is an old xls workbook, or one with a password; save it as xlsx or CSV, with no password")
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File { // archive/zip refuses a part that outgrows its stated size.
		if unpacked += min(part.UncompressedSize64, largestUnpacked+1); unpacked > largestUnpacked {
			return nil, fmt.Errorf("the workbook unpacks to more than %d MB, which is the limit; save the sheet as CSV", largestUnpacked>>20)
		}
	}
	// Equal limits keep excelize from writing temporary files.
	file, err := excelize.OpenReader(bytes.NewReader(data),
		excelize.Options{UnzipSizeLimit: largestUnpacked, UnzipXMLSizeLimit: largestUnpacked})
	if err != nil {
		return nil, damaged(err)
	}
	if file.SheetCount == 0 && len(file.GetSheetList()) == 0 {
		return nil, damaged(errors.New("it has no sheets"))
	}
	return &workbook{file, archive, map[int]numberFormat{}, warn}, nil
}

func (w *workbook) firstTable(ctx context.Context, names []string) (Rows, error) {
	names = slices.DeleteFunc(names, func(name string) bool {
		visible, _ := w.file.GetSheetVisible(name)
		return !visible
	})
	var chosen Rows
	var filled []string
	chosenName := ""
	for _, name := range names {
		if isWide(chosen) {
			if w.hasCells(name) {
				filled = append(filled, name)
			}
			continue
		}
		rows, err := w.rows(ctx, name)
		if err != nil {
			return nil, err
		}
		if len(rows) > 0 {
			filled = append(filled, name)
		}
		if len(chosen) == 0 || isWide(rows) {
			chosen, chosenName = rows, name
		}
	}
	if len(filled) > 1 {
		w.warn(fmt.Errorf("of the sheets %q, %q was read; choose one, as in sheet = %[2]q", filled, chosenName))
	}
	return chosen, nil
}

// isWide tells a table from a cover sheet.
func isWide(rows Rows) bool {
	return slices.ContainsFunc(rows, func(row Row) bool { return row.Filled() > 1 })
}

func (w *workbook) hasCells(sheet string) bool {
	part, err := w.openSheet(sheet)
	if err != nil {
		return false
	}
	defer part.Close()
	start, _ := io.ReadAll(io.LimitReader(part, 1<<20))
	return bytes.Contains(start, []byte("v>")) || bytes.Contains(start, []byte("is>"))
}

// openSheet finds a sheet's XML, whose path excelize does not give out.
func (w *workbook) openSheet(sheet string) (io.ReadCloser, error) {
	part, err := w.archive.Open("xl/_rels/workbook.xml.rels")
	if err != nil {
		return nil, err
	}
	defer part.Close()
	var links struct {
		Relationship []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		}
	}
	if err := xml.NewDecoder(part).Decode(&links); err != nil {
		return nil, err
	}
	for _, entry := range w.file.WorkBook.Sheets.Sheet {
		for _, link := range links.Relationship {
			if entry.Name == sheet && entry.ID == link.ID {
				if absolute, ok := strings.CutPrefix(link.Target, "/"); ok {
					return w.archive.Open(absolute)
				}
				return w.archive.Open(path.Join("xl", link.Target))
			}
		}
	}
	return nil, fmt.Errorf("sheet %q has no content", sheet)
}
