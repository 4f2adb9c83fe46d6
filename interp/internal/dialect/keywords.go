package dialect

import (
	"fmt"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/interp/internal/store"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Starlark's own functions that take keywords.
var universeKeywords = map[string][]string{"sorted": {"iterable", "key", "reverse"}, "min": {"key"}, "max": {"key"}}

// signatures returns the name and the keywords of what is called, or else "".
type signatures func(callee syntax.Expr) (name string, keywords []string)

// builtinSignatures knows the builtins whose names a resolved file leaves alone.
func builtinSignatures(file *syntax.File, globals *store.Globals) signatures {
	isBuiltin := untouchedIn(file, globals)
	return func(callee syntax.Expr) (string, []string) {
		id, ok := callee.(*syntax.Ident)
		if !ok || !isBuiltin(id) {
			return "", nil
		}
		if keywords, known := builtins.Keywords(id.Name); known {
			return id.Name, keywords
		}
		if keywords, known := universeKeywords[id.Name]; known {
			return id.Name, keywords
		}
		return "", nil
	}
}

// untouchedIn returns a test for names that neither the file nor earlier code assigns.
func untouchedIn(file *syntax.File, globals *store.Globals) func(*syntax.Ident) bool {
	assigned := globals.Assigned().Keys()
	for _, binding := range file.Module.(*resolve.Module).Globals {
		assigned = append(assigned, binding.First.Name)
	}
	return func(id *syntax.Ident) bool {
		binding, ok := id.Binding.(*resolve.Binding)
		return ok && binding.Scope == resolve.Predeclared && !slices.Contains(assigned, id.Name)
	}
}

// misspeltKeywords checks node, if it is a call. It words a fault as the call would.
func misspeltKeywords(node syntax.Node, signature signatures) (faults resolve.ErrorList) {
	call, ok := node.(*syntax.CallExpr)
	if !ok {
		return nil
	}
	for _, arg := range call.Args {
		if pair, ok := arg.(*syntax.BinaryExpr); ok && pair.Op == syntax.EQ {
			id := pair.X.(*syntax.Ident)
			if name, keywords := signature(call.Fn); name != "" && !slices.Contains(keywords, id.Name) {
				faults = append(faults, resolve.Error{Pos: id.NamePos, Msg: fmt.Sprintf("%s: %v", name, suggest.Unknown("argument", id.Name, keywords))})
			}
		}
	}
	return faults
}

// refuseMisspeltKeywords spares the user a long run that ends at a typo. It leaves
// out lambdas, as a test may pass one around to see it fail, and at the prompt all
// functions, whose builtins a later entry may replace.
func refuseMisspeltKeywords(file *syntax.File, globals *store.Globals, atPrompt bool) (faults resolve.ErrorList) {
	signature := builtinSignatures(file, globals)
	syntax.Walk(file, func(node syntax.Node) bool {
		switch node.(type) {
		case *syntax.LambdaExpr:
			return false
		case *syntax.DefStmt:
			return !atPrompt
		}
		faults = append(faults, misspeltKeywords(node, signature)...)
		return true
	})
	return faults
}
