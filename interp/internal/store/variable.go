// Package store holds every variable that a function can share with the code
// around it: globals, the locals of enclosing functions, and computed defaults.
// Starlark would keep these where they can be neither copied nor redirected.
// Package dialect rewrites scripts to keep them here, so that a thread can be
// given a Snapshot to read instead.
package store

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
)

// ValueField is the attribute through which rewritten code assigns a Variable.
const ValueField = "value"

// Variable is one shared variable. Only the thread that made it assigns it.
type Variable struct {
	hidden
	name    string
	value   starlark.Value // nil until assigned
	globals *Globals       // nil unless the variable is global
	follows *Variable      // set while a pin's round of its loop lasts
	loops   int            // running loops that change the variable
}

// Name is the name that the script uses.
func (v *Variable) Name() string { return v.name }

// Swept reports whether the variable belongs to a loop that changes it, so that
// a change is no surprise.
func (v *Variable) Swept() bool { return v.loops > 0 }

// Load returns the present value.
func (v *Variable) Load() (starlark.Value, error) {
	switch {
	case v.follows != nil:
		return v.follows.Load()
	case v.value != nil:
		return v.value, nil
	case v.globals != nil:
		return v.globals.builtin(v.name)
	}
	return nil, fmt.Errorf("local variable %s referenced before assignment", v.name)
}

// Attr serves the read in an assignment such as x += 1.
func (v *Variable) Attr(string) (starlark.Value, error) { return v.Load() }

// AttrNames implements starlark.HasAttrs.
func (v *Variable) AttrNames() []string { return []string{ValueField} }

// SetField assigns the variable.
func (v *Variable) SetField(_ string, value starlark.Value) error {
	v.value = value
	return nil
}

// hidden completes a starlark.Value that scripts never see. Freezing stops at
// it, so freezing a function leaves the script's own lists mutable.
type hidden struct{}

func (hidden) String() string        { return "<hidden>" }
func (hidden) Type() string          { return "hidden" }
func (hidden) Freeze()               {}
func (hidden) Truth() starlark.Bool  { return true }
func (hidden) Hash() (uint32, error) { return 0, errors.New("unhashable") }
