package tables

import (
	"bytes"
	"io"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/render"
)

var printBuiltin = &call.Builtin{
	Name: "print",
	Doc: "Writes values to standard output. A table stands on lines of its own, in the format that --format chose. " +
		"At the prompt, it is cut to fit the terminal; from a script, or into a file or pipe, it never is.",
	Params: []call.Param{
		{Name: "*values", Doc: "what to print"},
		{Name: "sep", Default: `" "`, Doc: "text between two values"},
		{Name: "end", Default: `"\n"`, Doc: "text after the last value"},
		{Name: "full", Default: "False", Doc: "show every row and column at the prompt too"},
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
	full := args.Given("full") && call.Get(args, "full", call.Bool)
	if err := args.Err(); err != nil {
		return nil, err
	}
	var out bytes.Buffer
	page, reported := args.Host.Out.(host.Page)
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
			continue
		}
		start := out.Len()
		if err := printTable(&out, t, args.Host, args.Host.AtPrompt && !full); err != nil {
			return nil, err
		}
		if reported && len(t.table.Names()) > 0 {
			if _, err := page.Write(out.Next(start)); err != nil {
				return nil, err
			}
			if err := page.WriteTable(out.Next(out.Len()), render.Columns(t.table)); err != nil {
				return nil, err
			}
		}
	}
	out.WriteString(end)
	_, err := args.Host.Out.Write(out.Bytes())
	return starlark.None, err
}

// printTable leaves the last line open, as for any other value.
func printTable(out *bytes.Buffer, t *tableValue, h *host.Host, fit bool) error {
	var text bytes.Buffer
	if err := writeTable(&text, t, h, fit); err != nil {
		return err
	}
	if h.Format == host.Markdown { // Only a blank line ends a Markdown table.
		text.WriteString("\n")
	}
	out.Write(bytes.TrimSuffix(text.Bytes(), []byte("\n")))
	return nil
}

func writeTable(w io.Writer, t *tableValue, h *host.Host, fit bool) error {
	switch width, height := h.Screen(); {
	case width == 0 || h.Format != host.Table:
		return render.Write(w, t.table, h.Format)
	case fit:
		return render.WriteFitted(w, t.table, width, height)
	default:
		return render.WriteBlocks(w, t.table, width)
	}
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
