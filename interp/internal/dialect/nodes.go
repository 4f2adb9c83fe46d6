package dialect

import (
	"strings"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

func ident(pos syntax.Position, name string) *syntax.Ident {
	return &syntax.Ident{NamePos: pos, Name: name}
}

// plain names the Starlark variable id.
func plain(id *syntax.Ident) *syntax.Ident { return ident(id.NamePos, id.Name) }

// holder names the store.Variable that stands for id.
func holder(id *syntax.Ident) *syntax.Ident { return ident(id.NamePos, id.Name+"$") }

func hook(pos syntax.Position, name string, args ...syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: ident(pos, name), Lparen: pos, Args: args, Rparen: pos}
}

func isHook(id *syntax.Ident) bool { return strings.HasPrefix(id.Name, "$") }

// hold makes a store.Variable named like id, with or without a value.
func hold(id *syntax.Ident, value ...syntax.Expr) syntax.Expr {
	return hook(id.NamePos, store.Hold, append([]syntax.Expr{text(id.NamePos, id.Name)}, value...)...)
}

func text(pos syntax.Position, value string) syntax.Expr {
	return &syntax.Literal{Token: syntax.STRING, TokenPos: pos, Value: value}
}

func boolean(pos syntax.Position, truth bool) syntax.Expr {
	literal := &syntax.Literal{Token: syntax.INT, TokenPos: pos, Value: int64(0)}
	if truth {
		literal.Value = int64(1)
	}
	return literal
}

func assign(target, value syntax.Expr) syntax.Stmt {
	return &syntax.AssignStmt{OpPos: syntax.Start(target), Op: syntax.EQ, LHS: target, RHS: value}
}

func before(a, b syntax.Position) bool {
	return a.Line < b.Line || a.Line == b.Line && a.Col < b.Col
}

// eachTarget visits the variables that an assignment to target binds.
func eachTarget(target syntax.Expr, visit func(*syntax.Ident)) {
	syntax.Walk(target, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.Ident:
			visit(node)
		case *syntax.IndexExpr, *syntax.DotExpr:
			return false
		}
		return true
	})
}

func mentions(expr syntax.Expr, name string) (found bool) {
	syntax.Walk(expr, func(node syntax.Node) bool {
		if id, ok := node.(*syntax.Ident); ok && id.Name == name && id.Binding != nil {
			found = true
		}
		_, isLambda := node.(*syntax.LambdaExpr)
		return !isLambda
	})
	return found
}
