package dialect

import (
	"maps"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/operators"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

const echoHook = "$echo"

// rewriter walks a resolved file once, in source order.
type rewriter struct {
	globals     *store.Globals
	predeclared starlark.StringDict
	reads       *store.Reads
	atPrompt    bool
	known       []string // the names that may be used as globals
	top, scope  *scope
	// locals is keyed by a variable's first binding, which all its uses share.
	locals  map[*syntax.Ident]*local
	loops   int // numbers the loops' hidden variables
	unknown resolve.ErrorList
}

// scope is a function, or the top level.
type scope struct {
	parent *scope
	pos    syntax.Position
	locals []*resolve.Binding
	loops  []*loop // those around the point that the walk has reached
	// pins are hidden parameters, whose defaults bind variables of the parent
	// at the moment when the function is made.
	pins []*syntax.BinaryExpr
}

type local struct {
	owner *scope
	// fixed marks the variable of a comprehension or a lambda. No statement can
	// assign it, so inner functions take its value and need not share it.
	fixed bool
	// held marks a lambda's parameter whose default is a store.Variable.
	held bool
}

// rewrite changes file in place and returns the hidden names that it now uses.
func rewrite(file *syntax.File, globals *store.Globals, echo starlark.Callable) (starlark.StringDict, error) {
	module := file.Module.(*resolve.Module)
	r := &rewriter{
		globals: globals, predeclared: store.Hooks(), atPrompt: echo != nil,
		locals: map[*syntax.Ident]*local{},
	}
	maps.Copy(r.predeclared, operators.Hooks(globals.Builtins()))
	r.reads = store.NewReads(r.predeclared)
	for _, binding := range module.Globals {
		r.known = append(r.known, binding.First.Name)
	}
	r.known = append(r.known, globals.Names()...)
	r.top = r.enter(syntax.Position{}, module.Locals)

	if echo != nil {
		r.predeclared[echoHook] = echo
		for _, stmt := range file.Stmts {
			if stmt, ok := stmt.(*syntax.ExprStmt); ok {
				stmt.X = hook(syntax.Start(stmt), echoHook, stmt.X)
			}
		}
	}
	file.Stmts = r.statements(file.Stmts)
	if len(r.unknown) > 0 {
		return nil, r.unknown
	}
	return r.predeclared, nil
}

func (r *rewriter) enter(pos syntax.Position, locals []*resolve.Binding) *scope {
	r.scope = &scope{parent: r.scope, pos: pos, locals: locals}
	for _, binding := range locals {
		r.locals[binding.First] = &local{owner: r.scope}
	}
	return r.scope
}
