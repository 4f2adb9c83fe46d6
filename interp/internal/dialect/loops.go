package dialect

import (
	"fmt"
	"slices"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

// loop is a for or while statement. A function made in it keeps the values that
// the loop's variables had in that round.
type loop struct {
	name string // of the hidden variable that holds the running loop
	pos  syntax.Position
	// assigned says, for each variable that the loop assigns, from where in the
	// body on it holds the value that is meant for this round.
	assigned map[string]syntax.Position
	changes  []*syntax.Ident
	pinned   bool
}

func (r *rewriter) forLoop(stmt *syntax.ForStmt) []syntax.Stmt {
	r.each(&stmt.X)
	l := r.enterLoop(stmt)
	stmt.Vars = r.target(stmt.Vars)
	stmt.Body = r.statements(stmt.Body)
	if l.pinned {
		// The last round must end before the next item overwrites its variables.
		item := l.name + "_item"
		stmt.Body = slices.Insert(stmt.Body, 0, l.call(store.EndRound), assign(stmt.Vars, ident(l.pos, item)))
		stmt.Vars = ident(l.pos, item)
	}
	return r.leaveLoop(l, stmt)
}

func (r *rewriter) whileLoop(stmt *syntax.WhileStmt) []syntax.Stmt {
	l := r.enterLoop(stmt)
	for name := range l.assigned {
		if mentions(stmt.Cond, name) {
			l.assigned[name] = l.pos
		}
	}
	r.each(&stmt.Cond)
	stmt.Body = r.statements(stmt.Body)
	if l.pinned {
		stmt.Body = slices.Insert(stmt.Body, 0, l.call(store.EndRound))
	}
	return r.leaveLoop(l, stmt)
}

func (r *rewriter) enterLoop(stmt syntax.Stmt) *loop {
	r.loops++
	l := &loop{name: fmt.Sprintf("$loop%d", r.loops), pos: syntax.Start(stmt), assigned: map[string]syntax.Position{}}
	syntax.Walk(stmt, l.findAssignments)
	r.scope.loops = append(r.scope.loops, l)
	return l
}

func (r *rewriter) leaveLoop(l *loop, stmt syntax.Stmt) []syntax.Stmt {
	r.scope.loops = r.scope.loops[:len(r.scope.loops)-1]
	if len(l.changes) == 0 {
		return []syntax.Stmt{stmt}
	}
	changes := &syntax.ListExpr{Lbrack: l.pos, Rbrack: l.pos}
	for _, id := range l.changes {
		changes.List = append(changes.List, holder(id))
	}
	enter := hook(l.pos, store.EnterLoop, &syntax.UnaryExpr{OpPos: l.pos, Op: syntax.STAR, X: changes})
	return []syntax.Stmt{assign(ident(l.pos, l.name), enter), stmt, l.call(store.LeaveLoop)}
}

func (l *loop) call(name string) syntax.Stmt {
	return &syntax.ExprStmt{X: hook(l.pos, name, ident(l.pos, l.name))}
}

func (l *loop) findAssignments(node syntax.Node) bool {
	note := func(id *syntax.Ident, from syntax.Position) {
		if earlier, ok := l.assigned[id.Name]; !ok || before(from, earlier) {
			l.assigned[id.Name] = from
		}
	}
	switch node := node.(type) {
	case *syntax.ForStmt:
		eachTarget(node.Vars, func(id *syntax.Ident) { note(id, node.For) })
	case *syntax.AssignStmt:
		eachTarget(node.LHS, func(id *syntax.Ident) {
			if node.Op != syntax.EQ || mentions(node.RHS, id.Name) {
				note(id, l.pos) // a counter enters each round with its value
			} else {
				note(id, syntax.End(node))
			}
		})
	case *syntax.DefStmt:
		note(node.Name, syntax.End(node))
		return false
	}
	return true
}

// noteChange tells the loops around an assignment or a change of the variable.
func (r *rewriter) noteChange(id *syntax.Ident) {
	owner := r.top
	if local := r.local(id); local != nil {
		owner = local.owner
	} else {
		r.declareGlobal(id)
	}
	if owner != r.scope {
		return
	}
	for _, l := range owner.loops {
		if !slices.ContainsFunc(l.changes, func(other *syntax.Ident) bool { return other.Name == id.Name }) {
			l.changes = append(l.changes, id)
		}
	}
}

// pinToLoop ties a function's use of a variable of owner to the round in which
// the function is made, if a loop around the function assigns the variable.
func (r *rewriter) pinToLoop(id *syntax.Ident, owner *scope) bool {
	if owner == r.scope {
		return false
	}
	for _, l := range slices.Backward(owner.loops) {
		if from, ok := l.assigned[id.Name]; ok {
			l.pinned = true
			function := r.childOf(owner)
			asMade := boolean(id.NamePos, before(from, function.pos))
			function.pin(id, hook(id.NamePos, store.Pin, ident(id.NamePos, l.name), holder(id), asMade))
			return true
		}
	}
	return false
}
