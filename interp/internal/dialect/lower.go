package dialect

import (
	"cmp"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/operators"
	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

// lowering turns what mask disguised, and the formatting of strings, into calls
// of package operators.
type lowering struct {
	script    tokens.Script
	disguised map[place]int
	err       error
}

func (l *lowering) lower(file *syntax.File) error {
	// Powers take their operands first, as the parser took them for products.
	replaceExpressions(file, l.regroup)
	replaceExpressions(file, l.expression)
	l.statements(file.Stmts)
	return l.err
}

func (l *lowering) tokenAt(pos syntax.Position) (int, bool) {
	i, ok := l.disguised[place{int(pos.Line), int(pos.Col)}]
	return i, ok
}

func (l *lowering) regroup(expr syntax.Expr) syntax.Expr {
	power, ok := expr.(*syntax.BinaryExpr)
	if !ok {
		return expr
	}
	if _, ok := l.tokenAt(power.OpPos); !ok {
		return expr
	}
	// The base is the last operand on the left: a * -b ** c is a * -(b ** c).
	root := power.X
	base := &root
	for {
		switch e := (*base).(type) {
		case *syntax.BinaryExpr:
			base = &e.Y
		case *syntax.UnaryExpr:
			base = &e.X
		default:
			power.Op, power.X, *base = syntax.STARSTAR, e, power
			return root
		}
	}
}

func (l *lowering) expression(expr syntax.Expr) syntax.Expr {
	switch e := expr.(type) {
	case *syntax.BinaryExpr:
		if name := map[syntax.Token]string{syntax.STARSTAR: operators.Power, syntax.PERCENT: operators.Percent}[e.Op]; name != "" {
			return operation(name, e.X, e.OpPos, e.Y)
		}
	case *syntax.DotExpr:
		if e.Name.Name == "format" {
			e.X = hook(syntax.Start(e.X), operators.Formatter, e.X)
		}
	case *syntax.Literal:
		if i, ok := l.tokenAt(e.TokenPos); ok {
			call, err := fString(e.TokenPos, l.script.At(i).Text)
			if err == nil {
				return call
			}
			l.err = cmp.Or(l.err, err)
		}
	}
	return expr
}

// operation spans both operands, and fails at the operator.
func operation(name string, x syntax.Expr, at syntax.Position, y syntax.Expr) syntax.Expr {
	return &syntax.CallExpr{Fn: ident(syntax.Start(x), name), Lparen: at, Args: []syntax.Expr{x, y}, Rparen: syntax.End(y)}
}

func (l *lowering) statements(stmts []syntax.Stmt) {
	for i, stmt := range stmts {
		switch stmt := stmt.(type) {
		case *syntax.DefStmt:
			l.statements(stmt.Body)
		case *syntax.ForStmt:
			l.statements(stmt.Body)
		case *syntax.WhileStmt:
			l.statements(stmt.Body)
		case *syntax.IfStmt:
			l.statements(stmt.True)
			l.statements(stmt.False)
		case *syntax.AssignStmt:
			if id, ok := stmt.LHS.(*syntax.Ident); ok && stmt.Op == syntax.PERCENT_EQ {
				stmt.Op, stmt.RHS = syntax.EQ, operation(operators.Percent, plain(id), stmt.OpPos, stmt.RHS)
			}
		case *syntax.ReturnStmt:
			if keyword, ok := l.tokenAt(stmt.Return); ok {
				stmts[i] = l.assertion(stmt, keyword)
			}
		}
	}
}

// assertion gives: if not test: $assertion(message). The message is by default
// the text of the test.
func (l *lowering) assertion(stmt *syntax.ReturnStmt, keyword int) syntax.Stmt {
	pos, test := stmt.Return, stmt.Result
	last := l.script.Reach(keyword, 1, func(t tokens.Token) bool { return t.Is(",") })
	message := text(pos, l.script.Quote(keyword+1, last))
	if pair, ok := test.(*syntax.TupleExpr); ok && len(pair.List) == 2 {
		test, message = pair.List[0], pair.List[1]
	}
	if tuple, ok := unparenthesised(test).(*syntax.TupleExpr); ok && len(tuple.List) > 0 {
		l.err = cmp.Or(l.err, error(syntax.Error{Pos: pos, Msg: `a tuple is always true; write assert condition, "message" without parentheses`}))
	}
	return &syntax.IfStmt{
		If: pos, Cond: &syntax.UnaryExpr{OpPos: pos, Op: syntax.NOT, X: test},
		True: []syntax.Stmt{&syntax.ExprStmt{X: hook(pos, operators.Assertion, message)}},
	}
}

func unparenthesised(expr syntax.Expr) syntax.Expr {
	if paren, ok := expr.(*syntax.ParenExpr); ok {
		return unparenthesised(paren.X)
	}
	return expr
}
