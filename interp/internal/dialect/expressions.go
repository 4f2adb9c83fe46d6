package dialect

import (
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

// each rewrites expressions in place, skipping those that are absent.
func (r *rewriter) each(exprs ...*syntax.Expr) {
	for _, expr := range exprs {
		if *expr != nil {
			*expr = r.expression(*expr)
		}
	}
}

func (r *rewriter) list(exprs []syntax.Expr) {
	for i := range exprs {
		r.each(&exprs[i])
	}
}

func (r *rewriter) expression(expr syntax.Expr) syntax.Expr {
	switch e := expr.(type) {
	case *syntax.Ident:
		return r.read(e)
	case *syntax.BinaryExpr:
		r.each(&e.X, &e.Y) // the keyword in f(k = v) has no binding, so it stays
	case *syntax.CallExpr:
		r.each(&e.Fn)
		r.list(e.Args)
	case *syntax.Comprehension:
		r.comprehension(e)
	case *syntax.CondExpr:
		r.each(&e.True, &e.Cond, &e.False)
	case *syntax.DictEntry:
		r.each(&e.Key, &e.Value)
	case *syntax.DictExpr:
		r.list(e.List)
	case *syntax.DotExpr:
		if store.Mutates(e.Name.Name) {
			e.X = r.changed(e.X)
		} else {
			r.each(&e.X)
		}
	case *syntax.IndexExpr:
		r.each(&e.X, &e.Y)
	case *syntax.LambdaExpr:
		r.lambda(e)
	case *syntax.ListExpr:
		r.list(e.List)
	case *syntax.ParenExpr:
		r.each(&e.X)
	case *syntax.SliceExpr:
		r.each(&e.X, &e.Lo, &e.Hi, &e.Step)
	case *syntax.TupleExpr:
		r.list(e.List)
	case *syntax.UnaryExpr:
		r.each(&e.X)
	}
	return expr
}

func (r *rewriter) comprehension(e *syntax.Comprehension) {
	for _, clause := range e.Clauses {
		if clause, ok := clause.(*syntax.ForClause); ok {
			eachTarget(clause.Vars, func(id *syntax.Ident) { r.local(id).fixed = true })
		}
	}
	for _, clause := range e.Clauses {
		switch clause := clause.(type) {
		case *syntax.ForClause:
			r.each(&clause.X)
			clause.Vars = r.target(clause.Vars)
		case *syntax.IfClause:
			r.each(&clause.Cond)
		}
	}
	r.each(&e.Body)
}

// changed rewrites an expression whose value is about to be changed. Starlark
// would refuse a frozen value too, but could not say which variable it is.
func (r *rewriter) changed(container syntax.Expr) syntax.Expr {
	root := container
	for index, ok := root.(*syntax.IndexExpr); ok; index, ok = root.(*syntax.IndexExpr) {
		root = index.X
	}
	if id, ok := root.(*syntax.Ident); ok && r.isStored(id) {
		r.noteChange(id)
	}
	pos := syntax.Start(container)
	if r.each(&container); r.scope == r.top {
		return container
	}
	return hook(pos, store.Change, container)
}
