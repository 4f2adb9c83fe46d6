// Package operators gives Python's meaning to what Starlark lacks, or does by
// halves: **, % and format on strings, and assert. Package dialect turns these
// into calls.
package operators

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// The functions that rewritten code calls. No script can spell their names.
const (
	Power     = "$power"     // (base, exponent)
	Percent   = "$percent"   // (left, right)
	Formatter = "$formatter" // (value) gives what to ask for .format instead
	Assertion = "$assertion" // (text of the test[, message]) fails
)

// Hooks returns the functions, which are built on the builtins pow and format.
func Hooks(builtins starlark.StringDict) starlark.StringDict {
	hooks := starlark.StringDict{Power: builtins["pow"]}
	for name, run := range map[string]func(writer, starlark.Tuple) (starlark.Value, error){
		Percent: percent, Formatter: formatter, Assertion: assertion,
	} {
		hooks[name] = starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return run(writer{thread, builtins["format"]}, args)
		})
	}
	return hooks
}

func percent(w writer, args starlark.Tuple) (starlark.Value, error) {
	if template, ok := args[0].(starlark.String); ok {
		text, err := w.interpolate(string(template), args[1])
		return starlark.String(text), err
	}
	return starlark.Binary(syntax.PERCENT, args[0], args[1])
}

func formatter(w writer, args starlark.Tuple) (starlark.Value, error) {
	if text, ok := args[0].(starlark.String); ok {
		return template{text, text, w.builtin}, nil
	}
	return args[0], nil
}

func assertion(w writer, args starlark.Tuple) (starlark.Value, error) {
	text, err := w.format(args[len(args)-1], "")
	return nil, errors.Join(err, fmt.Errorf("assertion failed: %s", text))
}

// writer turns values into text through the builtin format.
type writer struct {
	thread  *starlark.Thread
	builtin starlark.Value
}

func (w writer) format(value starlark.Value, spec string) (string, error) {
	result, err := starlark.Call(w.thread, w.builtin, starlark.Tuple{value, starlark.String(spec)}, nil)
	text, _ := starlark.AsString(result)
	return text, err
}

// convert is Python's str for the conversion "s", and otherwise its repr.
func (w writer) convert(value starlark.Value, conversion string) (starlark.String, error) {
	if text, ok := value.(starlark.String); ok && conversion != "s" {
		return starlark.String(text.String()), nil
	}
	text, err := w.format(value, "")
	return starlark.String(text), err
}
