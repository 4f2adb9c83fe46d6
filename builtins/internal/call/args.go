package call

import (
	"fmt"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
)

// Args are the arguments of one call. The first bad argument is remembered and
// becomes the call's error, so a builtin can read them all and check Err once,
// before it does any work with them.
type Args struct {
	Thread   *starlark.Thread
	Host     *host.Host
	Receiver starlark.Value
	// Rest and Extra hold what the * and ** parameters collected.
	Rest  starlark.Tuple
	Extra []starlark.Tuple

	builtin *Builtin
	given   []starlark.Value
	// positional counts the arguments that were passed without a keyword.
	positional int
	err        error
}

// Err returns the first fault found in an argument.
func (a *Args) Err() error { return a.err }

// Given reports whether the caller passed the argument, as other than None.
func (a *Args) Given(name string) bool {
	value := a.given[a.builtin.index(name)]
	return value != nil && value != starlark.None
}

// Passed reports whether the caller passed the argument at all.
func (a *Args) Passed(name string) bool { return a.given[a.builtin.index(name)] != nil }

// Value returns an argument, or its default.
func (a *Args) Value(name string) starlark.Value {
	i := a.builtin.index(name)
	if a.given[i] != nil {
		return a.given[i]
	}
	return a.Default(name)
}

// Default returns an argument's default.
func (a *Args) Default(name string) starlark.Value {
	value, err := a.builtin.Params[a.builtin.index(name)].defaultValue(a.builtin.Scope)
	if err != nil {
		a.fail(fmt.Errorf("default of %s: %w", name, err))
		return starlark.None
	}
	return value
}

// Origin returns the file and line of the call, for messages that come later.
func (a *Args) Origin() string {
	if a.Thread.CallStackDepth() < 2 {
		return ""
	}
	position := a.Thread.CallFrame(1).Pos
	return fmt.Sprintf("%s:%d", position.Filename(), position.Line)
}

// String shows the call as it was written, with long values cut short.
func (a *Args) String() string {
	var shown []string
	for i, p := range a.builtin.Params {
		switch {
		case p.collects() && !p.collectsKeywords():
			for _, value := range a.Rest {
				shown = append(shown, value.String())
			}
		case a.given[i] == nil:
		case i < a.positional:
			shown = append(shown, Brief(a.given[i]))
		default:
			shown = append(shown, p.Name+" = "+Brief(a.given[i]))
		}
	}
	return a.builtin.Name + "(" + strings.Join(shown, ", ") + ")"
}

func (a *Args) fail(err error) {
	if a.err == nil {
		a.err = err
	}
}

// Get converts an argument. A fault is reported with its name and value.
func Get[T any](a *Args, name string, convert Converter[T]) T {
	value := a.Value(name)
	converted, err := convert(value)
	if err != nil {
		a.fail(fmt.Errorf("%s = %s: %w", name, Brief(value), err))
	}
	return converted
}

// Optional is Get for an argument where None stands for the zero value.
func Optional[T any](a *Args, name string, convert Converter[T]) T {
	return Get(a, name, OrNone(convert))
}

// Brief shows a value in an error message, cut short if it is long.
func Brief(value starlark.Value) string {
	const longest = 60
	if value.Type() == "table" {
		return "<table>"
	}
	text := []rune(value.String())
	for i, r := range text {
		if r == '\n' {
			return "<" + value.Type() + ">"
		}
		if i == longest {
			return string(text[:i]) + "..."
		}
	}
	return string(text)
}
