package builtins

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// immutable is the common part of cordon's values, none of which can change.
type immutable struct{ kind, text string }

func (i immutable) Type() string          { return i.kind }
func (i immutable) String() string        { return i.text }
func (i immutable) Freeze()               {}
func (i immutable) Truth() starlark.Bool  { return true }
func (i immutable) Hash() (uint32, error) { return starlark.String(i.text).Hash() }

// opaque wraps a part of the engine that scripts only pass around.
type opaque[T any] struct {
	immutable
	part T
}

// wrap makes a value that prints as the call that made it.
func wrap[T any](a *call.Args, kind string, part T) (starlark.Value, error) {
	return &opaque[T]{immutable{kind, a.String()}, part}, nil
}

// unwrap is the converter for what wrap made; wanted describes it to the user.
func unwrap[T any](wanted string) call.Converter[T] {
	return func(value starlark.Value) (part T, err error) {
		wrapped, ok := value.(*opaque[T])
		if !ok {
			return part, call.Want(wanted, value)
		}
		return wrapped.part, nil
	}
}

func noAttribute(value starlark.HasAttrs, name string) error {
	return fmt.Errorf("%s: %w", value.Type(), suggest.Unknown("attribute", name, value.AttrNames()))
}

func listOf[T starlark.Value](items []T) *starlark.List {
	values := make([]starlark.Value, len(items))
	for i, item := range items {
		values[i] = item
	}
	return starlark.NewList(values)
}

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
