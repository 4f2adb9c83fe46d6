package dialect

import (
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

func (r *rewriter) statements(stmts []syntax.Stmt) (rewritten []syntax.Stmt) {
	for _, stmt := range stmts {
		rewritten = append(rewritten, r.statement(stmt)...)
	}
	return rewritten
}

func (r *rewriter) statement(stmt syntax.Stmt) []syntax.Stmt {
	switch stmt := stmt.(type) {
	case *syntax.ExprStmt:
		r.each(&stmt.X)
	case *syntax.ReturnStmt:
		r.each(&stmt.Result)
	case *syntax.IfStmt:
		r.each(&stmt.Cond)
		stmt.True, stmt.False = r.statements(stmt.True), r.statements(stmt.False)
	case *syntax.AssignStmt:
		return r.assignment(stmt)
	case *syntax.ForStmt:
		return r.forLoop(stmt)
	case *syntax.WhileStmt:
		return r.whileLoop(stmt)
	case *syntax.DefStmt:
		r.def(stmt)
		return append([]syntax.Stmt{stmt}, r.publish(stmt.Name)...)
	case *syntax.LoadStmt:
		return append([]syntax.Stmt{stmt}, r.publish(stmt.To...)...)
	}
	return []syntax.Stmt{stmt}
}

func (r *rewriter) assignment(stmt *syntax.AssignStmt) (stmts []syntax.Stmt) {
	inPlace := stmt.Op == syntax.PLUS_EQ || stmt.Op == syntax.PIPE_EQ
	if id, ok := stmt.LHS.(*syntax.Ident); ok && inPlace && r.scope != r.top {
		stmts = append(stmts, &syntax.ExprStmt{X: hook(id.NamePos, store.Extend, r.read(id))})
	}
	r.each(&stmt.RHS)
	stmt.LHS = r.target(stmt.LHS)
	return append(stmts, stmt)
}

func (r *rewriter) target(target syntax.Expr) syntax.Expr {
	var parts []syntax.Expr
	switch target := target.(type) {
	case *syntax.Ident:
		return r.write(target)
	case *syntax.ParenExpr:
		return r.target(target.X)
	case *syntax.IndexExpr:
		target.X = r.changed(target.X)
		r.each(&target.Y)
	case *syntax.DotExpr:
		r.each(&target.X)
	case *syntax.TupleExpr:
		parts = target.List
	case *syntax.ListExpr:
		parts = target.List
	}
	for i, part := range parts {
		parts[i] = r.target(part)
	}
	return target
}
