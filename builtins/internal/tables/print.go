package tables

import (
	"bytes"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/render"
)

var printBuiltin = &call.Builtin{
	Name: "print",
	Doc:  "Writes values to standard output. A table stands on lines of its own, in the format that --format chose.",
	Params: []call.Param{
		{Name: "*values", Doc: "what to print"},
		{Name: "sep", Default: `" "`, Doc: "text between two values"},
		{Name: "end", Default: `"\n"`, Doc: "text after the last value"},
	},
	Example: `print("Beds:", table({"region": ["north", "south"], "beds": [120, 80]}))`,
	Run:     printValues,
}

func printValues(args *call.Args) (starlark.Value, error) {
	sep, end := " ", "\n" // Evaluating the declared defaults would slow a loop that prints.
	if args.Given("sep") {
		sep = call.Get(args, "sep", call.Text)
	}
	if args.Given("end") {
		end = call.Get(args, "end", call.Text)
	}
	if err := args.Err(); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	afterTable := false
	for i, value := range args.Rest {
		t, isTable := value.(*tableValue)
		switch {
		case i > 0 && (isTable || afterTable):
			out.WriteString("\n")
		case i > 0:
			out.WriteString(sep)
		}
		if afterTable = isTable; !isTable {
			out.WriteString(plainText(value))
		} else if err := printTable(&out, t, args.Host.Format); err != nil {
			return nil, err
		}
	}
	out.WriteString(end)
	_, err := args.Host.Out.Write(out.Bytes())
	return starlark.None, err
}

// printTable leaves the last line open, as for any other value.
func printTable(out *bytes.Buffer, t *tableValue, format host.Format) error {
	var text bytes.Buffer
	if err := render.Write(&text, t.table, format); err != nil {
		return err
	}
	if format == host.Markdown { // Only a blank line ends a Markdown table.
		text.WriteString("\n")
	}
	out.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n")))
	return nil
}

func plainText(value starlark.Value) string {
	switch value := value.(type) {
	case starlark.String:
		return string(value)
	case starlark.Bytes:
		return string(value)
	}
	return value.String()
}
