package interp

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/manual"
)

var helpPage = &manual.Page{
	Name:      "help",
	Signature: "help(subject)",
	Doc:       "Explains a function, a value or a name. At the prompt, ?trigger is short for help(trigger).",
	Arguments: []manual.Argument{{Name: "subject", Default: "None", Doc: "what to explain; by default, it lists everything"}},
	Example:   `help(trigger)`,
}

// builtinManual is the manual without the library, which has to be loaded first.
func builtinManual() manual.Manual {
	return append(builtins.Manual(), manual.Topic{Title: "The language", Pages: []*manual.Page{helpPage, pythonPage}})
}

func wholeManual() (manual.Manual, error) {
	library, err := libraryTopics()
	return append(builtinManual(), library...), err
}

// Doc explains a builtin or a function of the library, or lists them all if name
// is "". The text suits a terminal of that width, or of the usual one for zero.
func Doc(name string, width int) (string, error) {
	book, err := wholeManual()
	if err != nil {
		return "", err
	}
	if name == "" {
		return book.Overview(width), nil
	}
	page, err := book.Find(name)
	if err != nil {
		return "", err
	}
	return page.Text(width), nil
}

// DocNames lists the names that have a page in Doc.
func DocNames() (names []string, err error) {
	book, err := wholeManual()
	for _, page := range book.Pages() {
		names = append(names, page.Name)
	}
	return names, err
}

func (s *Session) help(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var subject starlark.Value = starlark.String("")
	if err := starlark.UnpackArgs("help", args, kwargs, "subject??", &subject); err != nil {
		return nil, err
	}
	h := host.Of(thread)
	width, _ := h.Screen()
	text, err := s.helpOn(subject, width)
	if err != nil {
		return nil, fmt.Errorf("help: %w", err)
	}
	_, err = io.WriteString(h.Out, text)
	return starlark.None, err
}

func (s *Session) helpOn(subject starlark.Value, width int) (string, error) {
	switch subject := subject.(type) {
	case starlark.String:
		text, err := Doc(string(subject), width)
		if own, ok := s.globals.Assigned()[string(subject)].(*starlark.Function); ok && err != nil {
			return s.functionPage(own).Text(width), nil
		}
		return text, err
	case *starlark.Function:
		return s.functionPage(subject).Text(width), nil
	case *starlark.Builtin:
		return s.builtinPage(subject).Text(width), nil
	}
	return valuePage(subject).Text(width), nil
}

func (s *Session) builtinPage(fn *starlark.Builtin) *manual.Page {
	name := fn.Name()
	if fn.Receiver() != nil {
		name = fn.Receiver().Type() + "." + name
	} else if s.builtins[name] != fn && !strings.Contains(name, ".") {
		name = "math." + name // Its functions do not know their module, and gamma is also a builtin.
	}
	if page, err := builtinManual().Find(name); err == nil {
		return page
	}
	return &manual.Page{Name: name, Doc: "It works as in Python."}
}

// valuePage shows what can be done with a value, and not how to make one.
func valuePage(value starlark.Value) *manual.Page {
	book := builtinManual()
	if module, ok := value.(*starlarkstruct.Module); ok && book.Page(module.Name) != nil {
		return book.Page(module.Name)
	}
	page := &manual.Page{Name: value.Type()}
	if kind := book.Page(value.Type()); kind != nil && (kind.Signature == "" || kind.Fields != nil) {
		page.Doc, page.Fields, page.Methods = kind.Doc, kind.Fields, kind.Methods
	}
	if holder, ok := value.(starlark.HasAttrs); ok {
		if others := slices.DeleteFunc(slices.Clone(holder.AttrNames()), page.Covers); len(others) > 0 {
			page.Doc = strings.TrimSpace(page.Doc + " It has " + strings.Join(others, ", ") + ".")
		}
	} else if maker, _, found := strings.Cut(value.String(), "("); found && book.Page(maker) != nil {
		return book.Page(maker)
	}
	page.Doc = cmp.Or(page.Doc, "It has no fields or methods.")
	return page
}

var pythonPage = &manual.Page{
	Name:    "python",
	Doc:     "The functions that Starlark shares with Python. Strings, lists, dicts and sets have most of their methods too.",
	Example: `print(sorted(zip([3, 1, 2], ["c", "a", "b"]), reverse = True))`,
	Fields: []manual.Field{
		{Name: "bool, int, float, str, bytes, repr, chr, ord", Doc: "convert a value"},
		{Name: "list, tuple, dict, set", Doc: "make a container, empty or from the items of another"},
		{Name: "range", Doc: "range(stop) or range(start, stop, step): whole numbers, without stop"},
		{Name: "len", Doc: "the number of items, or of a table's rows"},
		{Name: "min, max", Doc: "of a list or of several values; key = f compares what f makes of them"},
		{Name: "sorted, reversed", Doc: "a new list; sorted takes key and reverse"},
		{Name: "enumerate, zip", Doc: "pair items with their numbers, or with those of other lists"},
		{Name: "any, all", Doc: "whether any item is true, or all are"},
		{Name: "abs, hash", Doc: "a number without its sign; a number for a string"},
		{Name: "type, dir, getattr, hasattr", Doc: "the name of a value's type, and its attributes"},
		{Name: "fail", Doc: "stops the script with a message"},
		{Name: "True, False, None", Doc: "constants"},
	},
}
