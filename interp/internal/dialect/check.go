package dialect

import (
	"errors"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/interp/internal/store"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Check finds what is sure to fail in a draft, which it uses up. loaded has the
// interfaces of its loads, by the names that the draft calls them.
func (d *Draft) Check(predeclared starlark.StringDict, loaded map[string]Interface) (Interface, resolve.ErrorList) {
	if d.file == nil {
		return Interface{}, nil
	}
	faults, _ := errors.AsType[resolve.ErrorList](resolveAnyName(d.file))
	if len(d.Faults) > 0 {
		faults = nil // a return may have lost its def
	}
	globals := store.NewGlobals(predeclared)
	offered := d.offers(loaded)
	isBuiltin, ofBuiltin := untouchedIn(d.file, globals), builtinSignatures(d.file, globals)
	signature := func(callee syntax.Expr) (string, []string) {
		switch callee := callee.(type) {
		case *syntax.DotExpr:
			return methodSignature(callee.Name.Name, offered.Fields)
		case *syntax.Ident:
			if d.MayDefine(callee.Name) {
				return "", nil
			}
			if keywords, ok := offered.Keywords[callee.Name]; ok && isGlobal(callee) && !predeclared.Has(callee.Name) {
				return callee.Name, keywords
			}
		}
		return ofBuiltin(callee)
	}
	names := slices.Concat(offered.Names, globals.Names())
	syntax.Walk(d.file, func(node syntax.Node) bool {
		faults = append(faults, misspeltKeywords(node, signature)...)
		if dot, ok := node.(*syntax.DotExpr); ok {
			if id, ok := dot.X.(*syntax.Ident); ok && isBuiltin(id) && !d.MayDefine(id.Name) {
				faults = append(faults, missingMember(predeclared[id.Name], dot.Name)...)
			}
		}
		return true
	})
	return offered, append(faults, d.unknownNames(names)...)
}

// unknownNames reports each name once.
func (d *Draft) unknownNames(known []string) (faults resolve.ErrorList) {
	var reported, locals []string
	syntax.Walk(d.file, func(node syntax.Node) bool {
		id, ok := node.(*syntax.Ident)
		if !ok || id.Binding == nil || isHook(id) {
			return true
		}
		if !isGlobal(id) {
			locals = append(locals, id.Name)
		} else if !slices.Contains(known, id.Name) && !slices.Contains(reported, id.Name) && !d.MayDefine(id.Name) {
			reported = append(reported, id.Name)
			faults = append(faults, unknownName(id, slices.Concat(locals, known)))
		}
		return true
	})
	return faults
}

func isGlobal(id *syntax.Ident) bool {
	binding, ok := id.Binding.(*resolve.Binding)
	return ok && (binding.Scope == resolve.Global || binding.Scope == resolve.Predeclared)
}

func methodSignature(name string, fields map[string]bool) (string, []string) {
	takesAnyKeyword := name == "format" || name == "update" // of strings and dicts
	if keywords, known := builtins.MethodKeywords(name); known && !fields[name] && !takesAnyKeyword {
		return name, keywords
	}
	return "", nil
}

func missingMember(value starlark.Value, name *syntax.Ident) resolve.ErrorList {
	module, ok := value.(*starlarkstruct.Module)
	if !ok || module.Members.Has(name.Name) {
		return nil
	}
	return resolve.ErrorList{{Pos: name.NamePos, Msg: module.Name + ": " + suggest.Unknown("name", name.Name, module.AttrNames()).Error()}}
}
