package dialect

import "go.starlark.net/syntax"

// replaceExpressions passes each expression under root through change, from the
// leaves up, and puts the result in its place.
func replaceExpressions(root syntax.Node, change func(syntax.Expr) syntax.Expr) {
	var open []syntax.Node
	syntax.Walk(root, func(node syntax.Node) bool {
		if node != nil {
			open = append(open, node)
			return true
		}
		node, open = open[len(open)-1], open[:len(open)-1]
		for _, child := range children(node) {
			if *child != nil {
				*child = change(*child)
			}
		}
		return true
	})
}

func children(node syntax.Node) []*syntax.Expr {
	these := func(exprs ...*syntax.Expr) []*syntax.Expr { return exprs }
	with := func(list []syntax.Expr, exprs ...*syntax.Expr) []*syntax.Expr {
		for i := range list {
			exprs = append(exprs, &list[i])
		}
		return exprs
	}
	switch n := node.(type) {
	case *syntax.AssignStmt:
		return these(&n.LHS, &n.RHS)
	case *syntax.ExprStmt:
		return these(&n.X)
	case *syntax.ForStmt:
		return these(&n.X)
	case *syntax.IfStmt:
		return these(&n.Cond)
	case *syntax.ReturnStmt:
		return these(&n.Result)
	case *syntax.WhileStmt:
		return these(&n.Cond)
	case *syntax.BinaryExpr:
		return these(&n.X, &n.Y)
	case *syntax.CallExpr:
		return with(n.Args, &n.Fn)
	case *syntax.Comprehension:
		return these(&n.Body)
	case *syntax.CondExpr:
		return these(&n.True, &n.Cond, &n.False)
	case *syntax.DictEntry:
		return these(&n.Key, &n.Value)
	case *syntax.DotExpr:
		return these(&n.X)
	case *syntax.ForClause:
		return these(&n.X)
	case *syntax.IfClause:
		return these(&n.Cond)
	case *syntax.IndexExpr:
		return these(&n.X, &n.Y)
	case *syntax.LambdaExpr:
		return these(&n.Body)
	case *syntax.ListExpr:
		return with(n.List)
	case *syntax.ParenExpr:
		return these(&n.X)
	case *syntax.SliceExpr:
		return these(&n.X, &n.Lo, &n.Hi, &n.Step)
	case *syntax.TupleExpr:
		return with(n.List)
	case *syntax.UnaryExpr:
		return these(&n.X)
	}
	return nil
}
