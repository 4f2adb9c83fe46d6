package dialect

import "go.starlark.net/syntax"

// Outline is what can be told of a file without running it.
type Outline struct {
	Doc   string
	Loads []string
	// Params are the names that calls of param spell out.
	Params []string
	// ComputesParams says that the file may ask for other names as well.
	ComputesParams bool
}

// OutlineOf reads the outline of a file that has not been run.
func OutlineOf(file *syntax.File) Outline {
	var outline Outline
	if len(file.Stmts) > 0 && docstrings(file.Stmts) > 0 {
		outline.Doc, _ = file.Stmts[0].(*syntax.ExprStmt).X.(*syntax.Literal).Value.(string)
	}
	syntax.Walk(file, outline.visit)
	return outline
}

func (o *Outline) visit(node syntax.Node) bool {
	switch node := node.(type) {
	case *syntax.LoadStmt:
		o.Loads = append(o.Loads, node.ModuleName())
	case *syntax.Ident:
		o.ComputesParams = o.ComputesParams || node.Name == "param"
	case *syntax.CallExpr:
		if name, ok := literalParam(node); ok {
			o.Params = append(o.Params, name)
			for _, arg := range node.Args {
				syntax.Walk(arg, o.visit)
			}
			return false
		}
	}
	return true
}

func literalParam(call *syntax.CallExpr) (name string, ok bool) {
	if fn, ok := call.Fn.(*syntax.Ident); !ok || fn.Name != "param" {
		return "", false
	}
	for i, arg := range call.Args {
		if keyword, ok := arg.(*syntax.BinaryExpr); ok && keyword.Op == syntax.EQ && keyword.X.(*syntax.Ident).Name == "name" {
			arg = keyword.Y
		} else if i > 0 {
			continue
		}
		if literal, ok := arg.(*syntax.Literal); ok && literal.Token == syntax.STRING {
			return literal.Value.(string), true
		}
	}
	return "", false
}
