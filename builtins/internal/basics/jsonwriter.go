package basics

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// deepest ends the writing of a list that contains itself.
const deepest = 200

// jsonWriter differs from Starlark's own in that it keeps the order of keys, and
// knows dates and tables.
type jsonWriter struct {
	strings.Builder
	comma, colon, newline, indent string
	sorted                        bool
}

func (w *jsonWriter) run(a *call.Args) (starlark.Value, error) {
	err := w.value(a.Value("value"), 0)
	return starlark.String(w.String()), err
}

func (w *jsonWriter) value(value starlark.Value, depth int) error {
	if depth > deepest {
		return errors.New("the value is nested too deeply; does it contain itself?")
	}
	switch value.Type() {
	case "NoneType", "bool", "int", "float":
		text, err := jsonScalar(value)
		w.WriteString(text)
		return err
	case "string", "date":
		text, err := format(value, "")
		w.quote(text)
		return err
	case "dict", "struct", "row":
		return w.object(value, depth)
	}
	items, ok := value.(starlark.Iterable)
	if !ok || starlark.Len(value) > mostValues {
		return fmt.Errorf("cannot write %s as JSON", call.Brief(value))
	}
	list := slices.Collect(starlark.Elements(items))
	return w.enclose("[", "]", len(list), depth, func(i int) error { return w.value(list[i], depth+1) })
}

func jsonScalar(value starlark.Value) (string, error) {
	switch value := value.(type) {
	case starlark.NoneType:
		return "null", nil
	case starlark.Float:
		if _, err := call.Number(value); err != nil {
			return "", fmt.Errorf("JSON has no %s; write None instead", value)
		}
		return shortest(float64(value)), nil
	case starlark.Bool, starlark.Int:
		return strings.ToLower(value.String()), nil
	}
	return "", fmt.Errorf("a %s cannot be a key in JSON; write str(key)", value.Type())
}

func (w *jsonWriter) object(value starlark.Value, depth int) error {
	entries, err := entriesOf(value)
	if w.sorted {
		slices.SortStableFunc(entries, func(a, b starlark.Tuple) int {
			if less, fault := starlark.Compare(syntax.LT, a[0], b[0]); less {
				return -1
			} else if fault != nil {
				err = fmt.Errorf("cannot sort the keys: %w", fault)
			}
			return 0
		})
	}
	if err != nil {
		return err
	}
	return w.enclose("{", "}", len(entries), depth, func(i int) error {
		key := entries[i][0]
		text, err := jsonScalar(key)
		if key.Type() == "string" || key.Type() == "date" {
			text, err = format(key, "")
		}
		if err != nil {
			return err
		}
		w.quote(text)
		w.WriteString(w.colon)
		return w.value(entries[i][1], depth+1)
	})
}

func entriesOf(value starlark.Value) (entries []starlark.Tuple, err error) {
	switch value := value.(type) {
	case *starlark.Dict:
		return value.Items(), nil
	case starlark.HasAttrs:
		for _, name := range value.AttrNames() {
			field, err := value.Attr(name)
			if err != nil {
				return nil, err
			}
			entries = append(entries, starlark.Tuple{starlark.String(name), field})
		}
	}
	return entries, nil
}

func (w *jsonWriter) enclose(opening, closing string, items, depth int, write func(int) error) error {
	w.WriteString(opening)
	for i := range items {
		if i > 0 {
			w.WriteString(w.comma)
		}
		w.WriteString(w.newline + strings.Repeat(w.indent, depth+1))
		if err := write(i); err != nil {
			return err
		}
	}
	if items > 0 {
		w.WriteString(w.newline + strings.Repeat(w.indent, depth))
	}
	w.WriteString(closing)
	return nil
}

func (w *jsonWriter) quote(text string) {
	w.WriteByte('"')
	for _, r := range text {
		switch i := strings.IndexRune("\"\\\b\f\n\r\t", r); {
		case i >= 0:
			w.WriteString(`\` + `"\bfnrt`[i:i+1])
		case r >= ' ' && r <= '~':
			w.WriteRune(r)
		default:
			for _, unit := range utf16.AppendRune(nil, r) {
				fmt.Fprintf(w, `\u%04x`, unit)
			}
		}
	}
	w.WriteByte('"')
}
