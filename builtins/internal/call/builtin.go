// Package call declares builtins and reads their arguments. One declaration
// gives a builtin its signature, its defaults and its documentation.
package call

import (
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Builtin is a function or method that scripts can call.
type Builtin struct {
	Name    string
	Doc     string
	Params  []Param
	Example string
	// Scope has the names that defaults may use.
	Scope starlark.StringDict
	Run   func(*Args) (starlark.Value, error)
}

// Param is one parameter of a builtin.
type Param struct {
	// Name may start with * to collect the remaining positional arguments, or
	// with ** to collect the remaining keywords.
	Name string
	// Default is a Starlark expression. Without one the argument is required.
	Default string
	Unit    string
	Doc     string
}

// Value returns the builtin as a Starlark function.
func (b *Builtin) Value() *starlark.Builtin { return b.Method(nil) }

// Method returns the builtin as a method of receiver.
func (b *Builtin) Method(receiver starlark.Value) *starlark.Builtin {
	return starlark.NewBuiltin(b.Name, b.call).BindReceiver(receiver)
}

func (b *Builtin) call(thread *starlark.Thread, fn *starlark.Builtin, positional starlark.Tuple, keywords []starlark.Tuple) (starlark.Value, error) {
	args := &Args{
		Thread: thread, Host: host.Of(thread), Receiver: fn.Receiver(),
		builtin: b, positional: len(positional), given: make([]starlark.Value, len(b.Params)),
	}
	if err := args.bind(positional, keywords); err != nil {
		return nil, fmt.Errorf("%s: %w", b.Name, err)
	}
	result, err := b.Run(args)
	if args.err != nil {
		err = args.err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", b.Name, err)
	}
	return result, nil
}

// Keywords lists the names that a caller may write before "=".
func (b *Builtin) Keywords() []string {
	var names []string
	for _, p := range b.Params {
		if !p.collects() {
			names = append(names, p.Name)
		}
	}
	return names
}

// TakesAnyKeyword reports whether a ** parameter collects other keywords.
func (b *Builtin) TakesAnyKeyword() bool {
	return slices.ContainsFunc(b.Params, Param.collectsKeywords)
}

func (b *Builtin) index(name string) int {
	return slices.IndexFunc(b.Params, func(p Param) bool { return p.Name == name })
}

func (p Param) collects() bool { return strings.HasPrefix(p.Name, "*") }

func (p Param) collectsKeywords() bool { return strings.HasPrefix(p.Name, "**") }

func (p Param) defaultValue(scope starlark.StringDict) (starlark.Value, error) {
	if p.Default == "None" {
		return starlark.None, nil
	}
	return starlark.EvalOptions(&syntax.FileOptions{}, &starlark.Thread{}, p.Name, p.Default, scope)
}

func (a *Args) bind(positional starlark.Tuple, keywords []starlark.Tuple) error {
	params := a.builtin.Params
	for i, value := range positional {
		if i == len(params) || params[i].collectsKeywords() {
			return fmt.Errorf("got %d arguments, but takes at most %d", len(positional), i)
		}
		if params[i].collects() {
			a.Rest = positional[i:]
			break
		}
		a.given[i] = value
	}
	for _, pair := range keywords {
		name, _ := starlark.AsString(pair[0])
		switch i := a.builtin.index(name); {
		case i < 0 && a.builtin.TakesAnyKeyword():
			a.Extra = append(a.Extra, pair)
		case i < 0 || params[i].collects():
			return suggest.Unknown("argument", name, a.builtin.Keywords())
		case a.given[i] != nil:
			return fmt.Errorf("%s is given twice", name)
		default:
			a.given[i] = pair[1]
		}
	}
	for i, p := range params {
		if a.given[i] == nil && p.Default == "" && !p.collects() {
			return fmt.Errorf("missing argument %s (%s)", p.Name, p.Doc)
		}
	}
	return nil
}
