// Package tables gives scripts tables and their rows, and the functions that
// make, read, print and save them.
package tables

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

// Builtins are the functions of this package.
var Builtins = []*call.Builtin{tableBuiltin, readTableBuiltin, concatBuiltin, printBuiltin, saveBuiltin}

// Methods are the methods of a table.
var Methods = []*call.Builtin{
	headMethod, tailMethod, selectMethod, dropMethod, renameMethod, filterMethod, deriveMethod, sortMethod,
	groupMethod, joinMethod, toLongMethod, toWideMethod, diffMethod, rollingMethod, cumsumMethod,
}

// Value returns t as a script sees it.
func Value(t *table.Table) starlark.Value { return &tableValue{t} }

// Convert accepts a table.
func Convert(value starlark.Value) (*table.Table, error) {
	t, ok := value.(*tableValue)
	if !ok {
		return nil, call.Want("a table", value)
	}
	return t.table, nil
}
