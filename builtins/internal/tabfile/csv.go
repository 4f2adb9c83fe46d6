package tabfile

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

const (
	separators = ";,\t"
	// sampledRows is how many rows a separator must split evenly to be chosen.
	sampledRows = 100
)

// csvFile is text split into a header and rows of as many cells.
type csvFile struct {
	text      []byte
	separator rune
	header    []string
}

func openCSV(text []byte, separator rune) (*csvFile, error) {
	if start := bytes.TrimSpace(text); len(start) == 0 {
		return nil, errors.New("the file is empty; its first line must name the columns")
	} else if looksLikeJSON(start) {
		return nil, errors.New("this is JSON, not CSV; convert it to CSV")
	}
	if separator == 0 {
		var err error
		if separator, err = findSeparator(text); err != nil {
			return nil, err
		}
	}
	reader := newReader(text, separator)
	header, err := reader.Read()
	if err != nil {
		return nil, explain(err)
	}
	trimAll(header)
	position := map[string]int{}
	for i, name := range header {
		if first, seen := position[name]; seen && name != "" {
			line, _ := reader.FieldPos(i)
			return nil, faultAt(line, "columns %d and %d are both named %q; rename one", first+1, i+1, name)
		}
		position[name] = i
	}
	return &csvFile{text, separator, header}, nil
}

func looksLikeJSON(start []byte) bool {
	start = bytes.TrimLeft(start, "[ \t\r\n")
	rest, isObject := bytes.CutPrefix(start, []byte("{"))
	return isObject && bytes.HasPrefix(bytes.TrimSpace(rest), []byte(`"`))
}

func newReader(text []byte, separator rune) *csv.Reader {
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

// findSeparator picks the one that splits the header, and the most rows after
// it into as many cells.
func findSeparator(text []byte) (rune, error) {
	var best []rune
	mostRows := 0
	for _, separator := range separators {
		switch rows := evenRows(text, separator); {
		case rows > mostRows:
			best, mostRows = []rune{separator}, rows
		case rows == mostRows && rows > 0:
			best = append(best, separator)
		}
	}
	if len(best) > 1 {
		return 0, faultAt(1, "both %q and %q could separate the columns; say which, as in separator = %[1]q",
			string(best[0]), string(best[1]))
	}
	if len(best) == 1 {
		return best[0], nil
	}
	// The header is one cell. If it is a title, the separator of the rows below
	// makes them ragged, which is then reported.
	for _, separator := range separators {
		if reader := newReader(text, separator); widestRow(reader) > 1 {
			return separator, nil
		}
	}
	return ',', nil
}

func evenRows(text []byte, separator rune) (rows int) {
	reader := newReader(text, separator)
	reader.FieldsPerRecord = 0 // as many as in the header
	for ; rows < sampledRows; rows++ {
		if cells, err := reader.Read(); err != nil || len(cells) < 2 {
			break
		}
	}
	return rows
}

func widestRow(reader *csv.Reader) (widest int) {
	for range sampledRows {
		cells, err := reader.Read()
		if err != nil {
			break
		}
		widest = max(widest, len(cells))
	}
	return widest
}

// eachRow visits the rows below the header. The cells are valid during the
// visit only.
func (f *csvFile) eachRow(ctx context.Context, visit func(line int, cells []string)) error {
	reader := newReader(f.text, f.separator)
	nextLine := 0
	for ctx.Err() == nil {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return explain(err)
		}
		line, _ := reader.FieldPos(0)
		isHeader := nextLine == 0
		// With one column, a blank line is how a spreadsheet saves an empty cell.
		for ; !isHeader && len(f.header) == 1 && nextLine < line; nextLine++ {
			visit(nextLine, []string{""})
		}
		nextLine = line + 1 + strings.Count(cells[0], "\n")
		trimAll(cells)
		switch {
		case isHeader:
		case len(cells) == len(f.header):
			visit(line, cells)
		case !slices.Equal(cells, []string{""}):
			return f.ragged(line, len(cells))
		}
	}
	return context.Cause(ctx)
}

func (f *csvFile) ragged(line, cells int) error {
	fix := "leave a missing cell empty but keep its separator, and delete any footnote"
	if cells > len(f.header) {
		fix = "put quotes around a cell that contains the separator, and delete any title above the header"
	}
	return faultAt(line, "split at %q, the header has length %d but this row has length %d; %s",
		string(f.separator), len(f.header), cells, fix)
}

func explain(err error) error {
	if parse, ok := errors.AsType[*csv.ParseError](err); ok {
		return faultAt(parse.StartLine, `a quotation mark is out of place or never closed; quote the whole cell and double each mark inside it, as in "a ""b"" c"`)
	}
	return err
}
