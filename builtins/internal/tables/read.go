package tables

import (
	"bytes"
	"fmt"
	"io"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/tabfile"
)

const largestFile = 1 << 30

var readTableBuiltin = &call.Builtin{
	Name: "read_table",
	Doc:  "Reads a UTF-8 CSV file whose first line names the columns. Codes keep their leading zeros, and an empty cell is None.",
	Params: []call.Param{
		{Name: "path", Doc: "a file in the script's folder or under --data"},
		{Name: "separator", Default: "None", Doc: `",", ";" or "\t"; None works it out from the file`},
		{Name: "decimal", Default: "None", Doc: `the decimal mark, "." or ","; None works it out from the file`},
	},
	Example: "def counties():\n    return read_table(\"counties.csv\", decimal = \",\")",
	Run:     readTable,
}

func readTable(args *call.Args) (starlark.Value, error) {
	path := call.Get(args, "path", call.Text)
	options := tabfile.Options{
		Separator: call.Optional(args, "separator", mark(`",", ";" or "\t"`, ',', ';', '\t')),
		Decimal:   call.Optional(args, "decimal", mark(`"." or ","`, '.', ',')),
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
