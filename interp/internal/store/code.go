package store

import (
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const codeKey = "$code"

// code has the syntax of a program's functions, which Starlark does not keep.
type code struct {
	hidden
	byFunction map[place][]syntax.Node
	builtins   starlark.StringDict
}

// KeepCode lets CodeOf find the functions of a file that is ready to be compiled.
func KeepCode(file *syntax.File, predeclared starlark.StringDict, globals *Globals) {
	c := &code{byFunction: map[place][]syntax.Node{}, builtins: globals.builtins}
	syntax.Walk(file, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.DefStmt, *syntax.LambdaExpr:
			at := place{syntax.Start(node).Line, syntax.Start(node).Col}
			c.byFunction[at] = append(c.byFunction[at], node)
		}
		return true
	})
	predeclared[codeKey] = c
}

// BuiltinsOf returns what unassigned names stand for in fn.
func BuiltinsOf(fn *starlark.Function) starlark.StringDict {
	if c, ok := fn.Module().Predeclared()[codeKey].(*code); ok {
		return c.builtins
	}
	return nil
}

// CodeOf returns the functions that were written where fn was: itself, and at
// most some that rewriting put there. It is empty if fn is from no script.
func CodeOf(fn *starlark.Function) []syntax.Node {
	if c, ok := fn.Module().Predeclared()[codeKey].(*code); ok {
		return c.byFunction[place{fn.Position().Line, fn.Position().Col}]
	}
	return nil
}
