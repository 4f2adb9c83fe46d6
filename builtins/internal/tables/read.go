package tables

import (
	"bytes"
	"fmt"
	"io"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
	"github.com/cordon-sim/cordon/builtins/internal/tabfile"
)

const largestFile = 1 << 30

var readTableBuiltin = &call.Builtin{
	Name: "read_table",
	Doc: "Reads a table from CSV, TSV, spaced text, JSON or xlsx, and leaves out titles and footnotes. " +
		"Codes keep their leading zeros, and a missing value is None. Whatever is left at None is worked out from the file.",
	Params: []call.Param{
		{Name: "path", Doc: "a file in the script's folder or under --data"},
		{Name: "separator", Default: "None", Doc: `",", ";", "\t", "|", or " " for any run of blanks`},
		{Name: "decimal", Default: "None", Doc: `the decimal mark, "." or ","`},
		{Name: "dates", Default: "None", Doc: `the order in dates such as 03/04/2020: "dmy", "mdy" or "ymd"; dates among the headers then become ISO`},
		{Name: "header", Default: "None", Doc: "the number of header rows; True is 1 and False is 0"},
		{Name: "skip", Default: "None", Doc: "the number of lines above the table"},
		{Name: "skip_footer", Default: "None", Doc: "the number of filled rows below the table; 0 keeps every row"},
		{Name: "encoding", Default: "None", Doc: `such as "utf-8", "utf-16", "latin-1" or "cp850"`},
		{Name: "sheet", Default: "None", Doc: "the name of a workbook's sheet"},
		{Name: "text", Default: "None", Doc: "the columns to keep as strings"},
		{Name: "missing", Default: "None", Doc: `further signs for a missing value, such as ["-99", "unknown"]`},
	},
	Example: "def counties():\n    return read_table(\"counties.csv\", decimal = \",\")",
	Run:     readTable,
}

func readTable(args *call.Args) (starlark.Value, error) {
	path := call.Get(args, "path", call.Text)
	options := tabfile.Options{
		Separator:  call.Optional(args, "separator", mark(`",", ";", "\t", "|" or " "`, ',', ';', '\t', '|', ' ')),
		Decimal:    call.Optional(args, "decimal", mark(`"." or ","`, '.', ',')),
		Dates:      call.Optional(args, "dates", dateOrder),
		HeaderRows: call.Optional(args, "header", headerRows),
		Skip:       call.Optional(args, "skip", lineCount),
		SkipFooter: call.Optional(args, "skip_footer", lineCount),
		Encoding:   call.Optional(args, "encoding", call.OneOf("encoding", grid.Encodings...)),
		Sheet:      call.Optional(args, "sheet", call.Text),
		Text:       call.Optional(args, "text", call.List(call.Text)),
		Missing:    call.Optional(args, "missing", call.List(missingSign)),
		Warn:       args.Host.Warn,
	}
	if err := args.Err(); err != nil {
		return nil, err
	}
	data, err := readFile(args.Host, path)
	if err != nil {
		return nil, err
	}
	t, err := tabfile.Read(args.Host.Context, path, data, options)
	if err != nil {
		return nil, err
	}
	return Value(t), nil
}

func dateOrder(value starlark.Value) (literal.Order, error) {
	name, err := call.OneOf("date order", "dmy", "mdy", "ymd")(value)
	return map[string]literal.Order{"dmy": literal.DayFirst, "mdy": literal.MonthFirst, "ymd": literal.YearFirst}[name], err
}

func headerRows(value starlark.Value) (int, error) {
	if value == starlark.True {
		return 1, nil
	}
	count, err := call.Whole(0, 20)(value)
	if value == starlark.False || err == nil && count == 0 {
		return tabfile.NoHeader, nil
	}
	return count, err
}

func lineCount(value starlark.Value) (*int, error) {
	count, err := call.Whole(0, 1_000_000)(value)
	return &count, err
}

func missingSign(value starlark.Value) (string, error) {
	if number, ok := value.(starlark.Int); ok {
		return number.String(), nil
	}
	return call.Text(value)
}

// mark accepts one of a few characters, which wanted lists for the user.
func mark(wanted string, choices ...rune) call.Converter[rune] {
	return func(value starlark.Value) (rune, error) {
		text, _ := value.(starlark.String)
		for _, choice := range choices {
			if string(text) == string(choice) {
				return choice, nil
			}
		}
		return 0, fmt.Errorf("want %s", wanted)
	}
}

func readFile(h *host.Host, path string) ([]byte, error) {
	file, err := h.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	switch {
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, fmt.Errorf("%s is not a file", path)
	case info.Size() > largestFile:
		return nil, fmt.Errorf("%s has %d MB, and the limit is %d MB; keep only the rows and columns you need",
			path, info.Size()>>20, largestFile>>20)
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	_, err = data.ReadFrom(io.LimitReader(file, largestFile))
	return data.Bytes(), err
}
