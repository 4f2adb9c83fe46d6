package dates

import (
	"fmt"
	"math"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Starlark calls values of two types unequal without asking either, so
// row.date == "2020-03-16" would be False in silence. No value can change
// that; the comparison itself has to be replaced.

// ComparisonName is the name under which rewritten code expects Comparison to
// be predeclared. No script can spell it.
const ComparisonName = "<comparison>"

// Comparison is the function that rewritten code calls.
var Comparison = starlark.NewBuiltin("comparison", comparison)

// RewriteComparisons makes the comparisons under root treat an ISO string as
// the date it spells. Call it once, between parsing and resolving.
func RewriteComparisons(root syntax.Node) {
	var found []*syntax.BinaryExpr
	syntax.Walk(root, func(node syntax.Node) bool {
		if e, ok := node.(*syntax.BinaryExpr); ok && compares(e.Op) && (mayHoldDate(e.X) && mayHoldDate(e.Y) || isThreshold(e)) {
			found = append(found, e)
		}
		return true
	})
	// x < y becomes <comparison>(x, y, "<") == 1. It stays a binary expression
	// so that its parent need not change.
	for _, e := range found {
		number := func(n int64) syntax.Expr {
			return &syntax.Literal{Token: syntax.INT, TokenPos: e.OpPos, Raw: fmt.Sprint(n), Value: n}
		}
		e.X = &syntax.CallExpr{
			Fn:     &syntax.Ident{NamePos: syntax.Start(e.X), Name: ComparisonName},
			Lparen: e.OpPos,
			Args:   []syntax.Expr{e.X, e.Y, number(int64(e.Op))},
			Rparen: e.OpPos,
		}
		e.Op, e.Y = syntax.EQL, number(1)
	}
}

func compares(op syntax.Token) bool {
	switch op {
	case syntax.EQL, syntax.NEQ, syntax.LT, syntax.LE, syntax.GT, syntax.GE, syntax.IN, syntax.NOT_IN:
		return true
	}
	return false
}

// mayHoldDate spares most comparisons with a constant the cost of a call.
func mayHoldDate(e syntax.Expr) bool {
	literal, ok := e.(*syntax.Literal)
	if !ok {
		return true
	}
	text, _ := literal.Value.(string)
	return meantAsDate(text)
}

// isThreshold finds the likes of today.incidence > 100. Starlark would compare a
// float with an int by exact fractions, which takes as long as a whole rule.
func isThreshold(e *syntax.BinaryExpr) bool {
	_, isField := e.X.(*syntax.DotExpr)
	literal, ok := e.Y.(*syntax.Literal)
	return isField && ok && literal.Token == syntax.INT
}

// asFloats converts two numbers, where that is exact.
func asFloats(x, y starlark.Value) (_, _ starlark.Float, ok bool) {
	exact := func(value starlark.Value) (starlark.Float, bool) {
		switch value := value.(type) {
		case starlark.Float:
			return value, !math.IsNaN(float64(value))
		case starlark.Int:
			n, fits := value.Int64()
			return starlark.Float(n), fits && -1<<53 < n && n < 1<<53
		}
		return 0, false
	}
	a, okA := exact(x)
	b, okB := exact(y)
	return a, b, okA && okB
}

// meantAsDate also holds for "16.03.2020", which deserves an error, not False.
func meantAsDate(text string) bool { return text != "" && text[0] >= '0' && text[0] <= '9' }

func comparison(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	x, y := args[0], args[1]
	token, err := starlark.AsInt32(args[2])
	if err != nil {
		return nil, err
	}
	var holds bool
	switch op := syntax.Token(token); op {
	case syntax.IN, syntax.NOT_IN:
		holds, err = contains(y, x)
		holds = holds == (op == syntax.IN)
	case syntax.EQL, syntax.NEQ:
		holds, err = equal(x, y, starlark.CompareLimit)
		holds = holds == (op == syntax.EQL)
	default:
		if a, b, ok := asFloats(x, y); ok {
			holds = a < b && (op == syntax.LT || op == syntax.LE) || a > b && (op == syntax.GT || op == syntax.GE) || a == b && (op == syntax.LE || op == syntax.GE)
		} else if x, y, err = alike(x, y); err == nil {
			holds, err = starlark.Compare(op, x, y)
		}
	}
	if holds {
		return starlark.MakeInt(1), err
	}
	return starlark.MakeInt(0), err
}

// alike turns a string that stands opposite a date into a date.
func alike(x, y starlark.Value) (_, _ starlark.Value, err error) {
	if x, err = asDateBeside(x, y); err != nil {
		return nil, nil, err
	}
	y, err = asDateBeside(y, x)
	return x, y, err
}

func asDateBeside(value, other starlark.Value) (starlark.Value, error) {
	text, _ := value.(starlark.String)
	if _, ok := other.(date); !ok || !meantAsDate(string(text)) {
		return value, nil
	}
	parsed, err := calendar.Parse(string(text))
	return date(parsed), err
}

func equal(x, y starlark.Value, depth int) (bool, error) {
	xs, ys := sequence(x), sequence(y)
	if xs == nil || ys == nil || x.Type() != y.Type() || xs.Len() != ys.Len() || depth < 1 {
		x, y, err := alike(x, y)
		if err != nil {
			return false, err
		}
		return starlark.EqualDepth(x, y, depth)
	}
	for i := range xs.Len() {
		if same, err := equal(xs.Index(i), ys.Index(i), depth-1); !same || err != nil {
			return false, err
		}
	}
	return true, nil
}

func contains(container, item starlark.Value) (bool, error) {
	if items := sequence(container); items != nil {
		for i := range items.Len() {
			if same, err := equal(items.Index(i), item, starlark.CompareLimit); same || err != nil {
				return same, err
			}
		}
		return false, nil
	}
	found, err := starlark.Binary(syntax.IN, item, container)
	if err != nil || found == starlark.True {
		return err == nil, err
	}
	switch container.(type) {
	case *starlark.Dict, *starlark.Set:
		if twin := otherSpelling(item); twin != nil {
			found, err = starlark.Binary(syntax.IN, twin, container)
		}
	}
	return found == starlark.True, err
}

// otherSpelling returns a date's ISO string, an ISO string's date, or nil.
func otherSpelling(value starlark.Value) starlark.Value {
	switch value := value.(type) {
	case date:
		return starlark.String(value.String())
	case starlark.String:
		if len(value) != len("2020-03-16") {
			return nil
		}
		if parsed, err := calendar.Parse(string(value)); err == nil {
			return date(parsed)
		}
	}
	return nil
}

// sequence returns a list or a tuple, and nil for anything else.
func sequence(value starlark.Value) starlark.Indexable {
	switch value := value.(type) {
	case *starlark.List:
		return value
	case starlark.Tuple:
		return value
	}
	return nil
}
