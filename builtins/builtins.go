// Package builtins is cordon's vocabulary: the functions and values that every
// script starts with.
package builtins

import (
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// all lists every builtin, by topic.
func all() []*call.Builtin {
	return slices.Concat[[]*call.Builtin]()
}

// Predeclared returns the names that every script starts with. The threads
// that call them need a host.Host attached.
func Predeclared() starlark.StringDict {
	names := starlark.StringDict{}
	for _, builtin := range all() {
		names[builtin.Name] = builtin.Value()
	}
	return names
}
