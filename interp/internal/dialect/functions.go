package dialect

import (
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

func (r *rewriter) def(stmt *syntax.DefStmt) {
	held := r.holdDefaults(stmt.Params)
	function := r.enter(stmt.Def, stmt.Function.(*resolve.Function).Locals)
	body := r.statements(stmt.Body)
	r.scope = function.parent

	var prologue []syntax.Stmt
	for _, param := range held {
		prologue = append(prologue, assign(plain(param), hook(param.NamePos, store.Read, plain(param))))
	}
	for _, binding := range function.locals {
		switch id := binding.First; {
		case !r.isStored(id):
		case before(id.NamePos, stmt.Rparen):
			prologue = append(prologue, assign(holder(id), hold(id, plain(id))))
		default:
			prologue = append(prologue, assign(holder(id), hold(id)))
		}
	}
	stmt.Body = slices.Insert(body, docstrings(body), prologue...)
	stmt.Params = function.withPins(stmt.Params)
}

func (r *rewriter) lambda(expr *syntax.LambdaExpr) {
	held := r.holdDefaults(expr.Params)
	function := r.enter(expr.Lambda, expr.Function.(*resolve.Function).Locals)
	for _, binding := range function.locals {
		r.locals[binding.First].fixed = true
	}
	for _, param := range held {
		r.local(param).held = true
	}
	r.each(&expr.Body)
	r.scope = function.parent
	expr.Params = function.withPins(expr.Params)
}

// holdDefaults puts each default that might be mutable in a store.Variable, and
// returns the parameters concerned.
func (r *rewriter) holdDefaults(params []syntax.Expr) (held []*syntax.Ident) {
	for _, param := range params {
		if param, ok := param.(*syntax.BinaryExpr); ok && !isConstant(param.Y) {
			id := param.X.(*syntax.Ident)
			param.Y = hold(id, r.expression(param.Y))
			held = append(held, id)
		}
	}
	return held
}

// withPins adds the function's pins to its parameters, as keyword-only ones.
func (s *scope) withPins(params []syntax.Expr) []syntax.Expr {
	find := func(op syntax.Token) int {
		return slices.IndexFunc(params, func(param syntax.Expr) bool {
			unary, ok := param.(*syntax.UnaryExpr)
			return ok && unary.Op == op
		})
	}
	var added []syntax.Expr
	if len(s.pins) > 0 && find(syntax.STAR) < 0 {
		added = append(added, &syntax.UnaryExpr{OpPos: s.pos, Op: syntax.STAR})
	}
	for _, pin := range s.pins {
		added = append(added, pin)
	}
	if kwargs := find(syntax.STARSTAR); kwargs >= 0 {
		return slices.Insert(params, kwargs, added...)
	}
	return append(params, added...)
}

// docstrings counts the statements that must stay first in body.
func docstrings(body []syntax.Stmt) int {
	if stmt, ok := body[0].(*syntax.ExprStmt); ok {
		if _, ok := stmt.X.(*syntax.Literal); ok {
			return 1
		}
	}
	return 0
}
