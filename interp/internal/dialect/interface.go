package dialect

import (
	"maps"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins"
)

// Interface is what a file offers to those that load it.
type Interface struct {
	Names []string
	// Keywords are those of each function that is certain to take no others.
	Keywords map[string][]string
	// Fields are the names that the file or its loads may give to fields of a
	// struct. A call of such a name need not be a call of cordon's method.
	Fields map[string]bool
}

// offers works out the interface of a resolved draft.
func (d *Draft) offers(loaded map[string]Interface) Interface {
	offered := Interface{Keywords: map[string][]string{}, Fields: map[string]bool{}}
	for _, binding := range d.file.Module.(*resolve.Module).Globals {
		offered.Names = append(offered.Names, binding.First.Name)
	}
	for _, other := range loaded {
		maps.Copy(offered.Fields, other.Fields)
	}
	definitions := map[string]int{}
	define := func(id *syntax.Ident, keywords []string, certain bool) {
		if isGlobal(id) {
			definitions[id.Name]++
			if offered.Keywords[id.Name] = keywords; !certain || definitions[id.Name] > 1 || d.MayDefine(id.Name) {
				delete(offered.Keywords, id.Name)
			}
		}
	}
	assign := func(id *syntax.Ident) { define(id, nil, false) }
	syntax.Walk(d.file, func(node syntax.Node) bool {
		switch node := node.(type) {
		case *syntax.DefStmt:
			define(node.Name, parameterNames(node), !node.Function.(*resolve.Function).HasKwargs)
		case *syntax.LoadStmt:
			for i, id := range node.To {
				keywords, certain := loaded[node.ModuleName()].Keywords[node.From[i].Name]
				define(id, keywords, certain)
			}
		case *syntax.AssignStmt:
			eachTarget(node.LHS, assign)
		case *syntax.ForStmt:
			eachTarget(node.Vars, assign)
		case *syntax.CallExpr:
			offered.noteKeywords(node)
		case *syntax.DictEntry:
			if key, ok := node.Key.(*syntax.Literal); ok && key.Token == syntax.STRING && !isLiteral(node.Value) {
				offered.Fields[key.Value.(string)] = true
			}
		}
		return true
	})
	return offered
}

// noteKeywords counts the keywords of a call as fields, unless a builtin takes them.
func (i Interface) noteKeywords(call *syntax.CallExpr) {
	if id, ok := call.Fn.(*syntax.Ident); ok {
		if _, known := builtins.Keywords(id.Name); known {
			return
		}
	}
	for _, arg := range call.Args {
		if pair, ok := arg.(*syntax.BinaryExpr); ok && pair.Op == syntax.EQ && !isLiteral(pair.Y) {
			i.Fields[pair.X.(*syntax.Ident).Name] = true
		}
	}
}

func isLiteral(expr syntax.Expr) bool {
	_, ok := expr.(*syntax.Literal)
	return ok
}

func parameterNames(def *syntax.DefStmt) (names []string) {
	for _, param := range def.Params {
		if withDefault, ok := param.(*syntax.BinaryExpr); ok {
			param = withDefault.X
		}
		if id, ok := param.(*syntax.Ident); ok {
			names = append(names, id.Name)
		}
	}
	return names
}
