package basics

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	starlarkjson "go.starlark.net/lib/json"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// jsonModule answers to Python's names and to Starlark's.
func jsonModule() starlark.Value {
	return &starlarkstruct.Module{Name: "json", Members: starlark.StringDict{
		"dumps": dumpsBuiltin.Value(), "encode": encodeBuiltin.Value(),
		"loads": jsonReader("json.loads").Value(), "decode": jsonReader("json.decode").Value(),
	}}
}

var jsonValueParam = call.Param{Name: "value", Doc: "what to write; a date becomes a string, and a table a list of rows"}

var dumpsBuiltin = &call.Builtin{
	Name: "json.dumps",
	Doc:  "Writes a value as JSON, as Python does.",
	Params: []call.Param{
		jsonValueParam,
		{Name: "indent", Default: "None", Unit: "spaces", Doc: "for each level, with an item on each line"},
		{Name: "sort_keys", Default: "False", Doc: "whether to sort the keys of dicts"},
	},
	Example: `print(json.dumps({"on": 50, "off": [5, None]}))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		w := &jsonWriter{comma: ", ", colon: ": ", sorted: call.Get(a, "sort_keys", call.Bool)}
		if a.Given("indent") {
			w.comma, w.newline, w.indent = ",", "\n", strings.Repeat(" ", call.Get(a, "indent", call.Whole(0, 100)))
		}
		return w.run(a)
	},
}

var encodeBuiltin = &call.Builtin{
	Name:    "json.encode",
	Doc:     "Writes a value as JSON without spaces, and with sorted keys.",
	Params:  []call.Param{jsonValueParam},
	Example: `print(json.encode({"on": 50, "off": 5}))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return (&jsonWriter{comma: ",", colon: ":", sorted: true}).run(a)
	},
}

func jsonReader(name string) *call.Builtin {
	return &call.Builtin{
		Name:    name,
		Doc:     "Reads JSON into dicts, lists, strings and numbers.",
		Params:  []call.Param{{Name: "text", Doc: "the JSON"}},
		Example: `print(` + name + `('{"on": 50}')["on"])`,
		Run: func(a *call.Args) (starlark.Value, error) {
			text := call.Get(a, "text", call.Text)
			// Unlike Starlark's reader, Go's bounds the depth.
			if fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text), new(json.RawMessage))); ok {
				return nil, fmt.Errorf("on line %d of the text: %w", 1+strings.Count(text[:fault.Offset], "\n"), fault)
			}
			return starlark.Call(a.Thread, starlarkjson.Module.Members["decode"], starlark.Tuple{starlark.String(text)}, nil)
		},
	}
}
