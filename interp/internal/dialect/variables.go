package dialect

import (
	"fmt"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

// read rewrites a use of a variable.
func (r *rewriter) read(id *syntax.Ident) syntax.Expr {
	if id.Binding == nil || isHook(id) || isConstant(id) {
		return plain(id)
	}
	local := r.local(id)
	switch {
	case local == nil:
		r.readGlobal(id)
	case local.owner == r.scope && !r.isStored(id):
		return local.value(id)
	case local.fixed:
		r.childOf(local.owner).pin(id, hold(id, local.value(id)))
	default:
		r.pinToLoop(id, local.owner)
	}
	return hook(id.NamePos, store.Read, holder(id))
}

func (l *local) value(id *syntax.Ident) syntax.Expr {
	if l.held {
		return hook(id.NamePos, store.Read, plain(id))
	}
	return plain(id)
}

func (r *rewriter) readGlobal(id *syntax.Ident) {
	mayComeLater := r.atPrompt && r.scope != r.top
	if !mayComeLater && !slices.Contains(r.known, id.Name) {
		r.reportUnknown(id)
	}
	variable := r.declareGlobal(id)
	if r.pinToLoop(id, r.top) {
		return
	}
	for function := r.scope; function != r.top; function = function.parent {
		r.reads.Add(function.pos, variable)
	}
}

func (r *rewriter) declareGlobal(id *syntax.Ident) *store.Variable {
	variable := r.globals.Variable(id.Name)
	r.predeclared[holder(id).Name] = variable
	return variable
}

func (r *rewriter) reportUnknown(id *syntax.Ident) {
	var names []string
	for s := r.scope; s != nil; s = s.parent {
		for _, binding := range s.locals {
			names = append(names, binding.First.Name)
		}
	}
	names = slices.DeleteFunc(append(names, r.known...), func(name string) bool { return name == id.Name })
	r.unknown = append(r.unknown, unknownName(id, names))
}

func unknownName(id *syntax.Ident, known []string) resolve.Error {
	return resolve.Error{Pos: id.NamePos, Msg: fmt.Sprintf("unknown name %q%s", id.Name, store.DidYouMean(id.Name, known))}
}

// write rewrites a variable that is assigned.
func (r *rewriter) write(id *syntax.Ident) syntax.Expr {
	if !r.isStored(id) {
		return id
	}
	r.noteChange(id)
	return &syntax.DotExpr{X: holder(id), Dot: id.NamePos, NamePos: id.NamePos, Name: ident(id.NamePos, store.ValueField)}
}

// publish moves into the store what a def or load statement has just bound.
func (r *rewriter) publish(ids ...*syntax.Ident) (stmts []syntax.Stmt) {
	for _, id := range ids {
		if r.isStored(id) {
			stmts = append(stmts, assign(r.write(id), plain(id)))
		}
	}
	return stmts
}

// local returns nil for a global or a builtin.
func (r *rewriter) local(id *syntax.Ident) *local {
	return r.locals[id.Binding.(*resolve.Binding).First]
}

// isStored reports whether a store.Variable holds id.
func (r *rewriter) isStored(id *syntax.Ident) bool {
	local := r.local(id)
	return local == nil || !local.fixed && id.Binding.(*resolve.Binding).Scope != resolve.Local
}

// childOf returns the outermost function inside owner that the walk is in.
func (r *rewriter) childOf(owner *scope) *scope {
	child := r.scope
	for child.parent != owner {
		child = child.parent
	}
	return child
}

// pin makes id stand, within the function, for the variable that expr gives.
func (s *scope) pin(id *syntax.Ident, expr syntax.Expr) {
	param := holder(id)
	if !slices.ContainsFunc(s.pins, func(pin *syntax.BinaryExpr) bool { return pin.X.(*syntax.Ident).Name == param.Name }) {
		s.pins = append(s.pins, &syntax.BinaryExpr{X: param, OpPos: id.NamePos, Op: syntax.EQ, Y: expr})
	}
}

func isConstant(expr syntax.Expr) bool {
	id, ok := expr.(*syntax.Ident)
	if !ok {
		return isLiteral(expr)
	}
	return id.Binding.(*resolve.Binding).Scope == resolve.Predeclared &&
		(id.Name == "None" || id.Name == "True" || id.Name == "False")
}
