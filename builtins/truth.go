package builtins

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// Starlark gives a value no way to refuse being tested for truth, so
// above(...) and below(...) would drop one of its conditions in silence. The
// tests themselves have to be guarded.

// truthGuardName is one that no script can spell.
const truthGuardName = "<truth>"

var truthGuard = starlark.NewBuiltin("truth", func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	if _, ok := args[0].(*conditionValue); ok {
		return nil, errors.New("a condition is neither true nor false until a trigger checks it; " +
			"write & for and, | for or, and in a rule function compare figures, as in today.incidence > 50")
	}
	return args[0], nil
})

// guardTruth passes what and, or, not and if test through truthGuard.
func guardTruth(root syntax.Node) {
	var tested []*syntax.Expr
	syntax.Walk(root, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.BinaryExpr:
			if node.Op == syntax.AND || node.Op == syntax.OR {
				tested = append(tested, &node.X)
			}
		case *syntax.UnaryExpr:
			if node.Op == syntax.NOT {
				tested = append(tested, &node.X)
			}
		case *syntax.CondExpr:
			tested = append(tested, &node.Cond)
		case *syntax.IfStmt:
			tested = append(tested, &node.Cond)
		}
		return true
	})
	for _, e := range tested {
		if mayBeCondition(*e) {
			start := syntax.Start(*e)
			*e = &syntax.CallExpr{Fn: &syntax.Ident{NamePos: start, Name: truthGuardName}, Lparen: start, Args: []syntax.Expr{*e}, Rparen: start}
		}
	}
}

// mayBeCondition spares comparisons, the usual tests, the cost of a call.
func mayBeCondition(e syntax.Expr) bool {
	switch e := e.(type) {
	case *syntax.BinaryExpr:
		if e.Op == syntax.AND || e.Op == syntax.OR {
			return mayBeCondition(e.Y)
		}
		return e.Op == syntax.AMP || e.Op == syntax.PIPE
	case *syntax.ParenExpr:
		return mayBeCondition(e.X)
	case *syntax.Literal, *syntax.UnaryExpr:
		return false
	}
	return true
}
