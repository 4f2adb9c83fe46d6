package store

import (
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const readsKey = "$reads"

// Reads records which globals each function of a program reads.
type Reads struct {
	hidden
	byFunction map[place][]*Variable
}

type place struct{ line, column int32 }

// NewReads returns an empty record, kept in a program's predeclared names so
// that it can be found from any of the program's functions.
func NewReads(predeclared starlark.StringDict) *Reads {
	reads := &Reads{byFunction: map[place][]*Variable{}}
	predeclared[readsKey] = reads
	return reads
}

// Add notes that the function at a position, or one inside it, reads global.
func (r *Reads) Add(function syntax.Position, global *Variable) {
	at := place{function.Line, function.Col}
	if !slices.Contains(r.byFunction[at], global) {
		r.byFunction[at] = append(r.byFunction[at], global)
	}
}

// SharedBy lists the variables that fn shares with the code around it.
func SharedBy(fn *starlark.Function) []*Variable {
	reads, ok := fn.Module().Predeclared()[readsKey].(*Reads)
	if !ok {
		return nil // supplied by the embedding program, and frozen
	}
	shared := slices.Clone(reads.byFunction[place{fn.Position().Line, fn.Position().Col}])
	for i := range fn.NumParams() {
		if variable, ok := fn.ParamDefault(i).(*Variable); ok {
			shared = append(shared, variable)
		}
	}
	for i := range fn.NumFreeVars() {
		_, value := fn.FreeVar(i)
		if variable, ok := value.(*Variable); ok {
			shared = append(shared, variable)
		}
	}
	return shared
}
