package builtins

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
)

var paramBuiltin = &call.Builtin{
	Name: "param",
	Doc:  "A value that --set NAME=VALUE can change. The text is read as the same kind of value as the default; a list is written with commas.",
	Params: []call.Param{
		{Name: "name", Doc: "the NAME of --set"},
		{Name: "default", Default: "None", Doc: "the value without --set; leave it out to require one"},
	},
	Example: `threshold = param("threshold", 50)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		name, preset := call.Get(a, "name", toName), a.Value("default")
		if a.Err() != nil {
			return nil, a.Err()
		}
		text, set := a.Host.Param(name)
		switch {
		case !set && !a.Passed("default"):
			return nil, fmt.Errorf("%s has no default; run the script with --set %s=VALUE", name, name)
		case !set:
			return preset, nil
		}
		value, err := parseLike(preset, text)
		if err != nil {
			return nil, fmt.Errorf("--set %s=%s: %w, like the default %s", name, text, err, call.Brief(preset))
		}
		return value, nil
	},
}

func parseLike(example starlark.Value, text string) (starlark.Value, error) {
	switch example.Type() {
	case "string":
		return starlark.String(text), nil
	case "int", "float":
		return parseNumber(text, example.Type() == "int")
	case "bool":
		return parseTruth(text)
	case "date":
		date, err := dates.Convert(starlark.String(text))
		return dates.Value(date), err
	case "list", "tuple", "range":
		return parseList(example.(starlark.Indexable), text)
	case "NoneType":
		if number, err := parseNumber(text, true); err == nil {
			return number, nil
		}
		if truth, err := parseTruth(text); err == nil {
			return truth, nil
		}
		return starlark.String(text), nil
	}
	return nil, errors.New("the command line cannot give a " + example.Type())
}

func parseNumber(text string, preferWhole bool) (starlark.Value, error) {
	x, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	switch {
	case err != nil || math.IsNaN(x) || math.IsInf(x, 0):
		return nil, errors.New("want a number")
	case preferWhole && x == math.Trunc(x):
		return starlark.NumberToInt(starlark.Float(x))
	}
	return starlark.Float(x), nil
}

func parseTruth(text string) (starlark.Value, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "1":
		return starlark.True, nil
	case "false", "no", "0":
		return starlark.False, nil
	}
	return nil, errors.New("want True or False")
}

func parseList(example starlark.Indexable, text string) (starlark.Value, error) {
	var like starlark.Value = starlark.None
	if example.Len() > 0 && !call.IsList(example.Index(0)) {
		like = example.Index(0)
	}
	var items []starlark.Value
	for _, part := range strings.FieldsFunc(strings.Trim(text, "[]"), func(r rune) bool { return r == ',' }) {
		item, err := parseLike(like, strings.Trim(part, ` "'`))
		if err != nil {
			return nil, fmt.Errorf("%w for each item", err)
		}
		items = append(items, item)
	}
	return starlark.NewList(items), nil
}
