package store

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/interp/internal/habits"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Globals are the top-level variables of one file, or of the prompt.
type Globals struct {
	builtins  starlark.StringDict
	variables map[string]*Variable
}

// NewGlobals returns globals in which an unassigned name stands for the builtin
// of that name, as in Python.
func NewGlobals(builtins starlark.StringDict) *Globals {
	return &Globals{builtins: builtins, variables: map[string]*Variable{}}
}

// Variable returns the global of that name, which may be unassigned.
func (g *Globals) Variable(name string) *Variable {
	if g.variables[name] == nil {
		g.variables[name] = &Variable{name: name, globals: g}
	}
	return g.variables[name]
}

// Builtins returns what names stand for until they are assigned.
func (g *Globals) Builtins() starlark.StringDict { return g.builtins }

// Assigned returns the globals that have a value.
func (g *Globals) Assigned() starlark.StringDict {
	values := starlark.StringDict{}
	for name, variable := range g.variables {
		if variable.value != nil {
			values[name] = variable.value
		}
	}
	return values
}

// Names lists the assigned globals, then the builtins.
func (g *Globals) Names() []string {
	return slices.Concat(g.Assigned().Keys(), g.builtins.Keys())
}

// LeaveLoops forgets the loops that an error cut short.
func (g *Globals) LeaveLoops() {
	for _, variable := range g.variables {
		variable.loops = 0
	}
}

func (g *Globals) builtin(name string) (starlark.Value, error) {
	if value, ok := g.builtins[name]; ok {
		return value, nil
	}
	return nil, fmt.Errorf("%s is not defined yet%s", name, DidYouMean(name, g.Names()))
}

// DidYouMean ends a message about an unknown name, if Python or R has it, or
// another is close to it.
func DidYouMean(name string, known []string) string {
	if advice := habits.Name(name); advice != "" {
		return "; " + advice
	}
	if nearest, ok := suggest.Nearest(name, known); ok {
		return fmt.Sprintf("; did you mean %q?", nearest)
	}
	return ""
}
