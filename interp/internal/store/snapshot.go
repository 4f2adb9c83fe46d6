package store

import (
	"fmt"

	"go.starlark.net/starlark"
)

// Snapshot is a frozen copy of some variables. A thread that has one attached
// reads it in their place. The nil Snapshot stands for the variables themselves.
type Snapshot struct {
	Values map[*Variable]starlark.Value
	// Owners names the variable in which each copied list, dict and set lies.
	Owners map[starlark.Value]string
}

const snapshotKey = "cordon.snapshot"

// Attach makes thread read s.
func (s *Snapshot) Attach(thread *starlark.Thread) { thread.SetLocal(snapshotKey, s) }

func snapshotOf(thread *starlark.Thread) *Snapshot {
	s, _ := thread.Local(snapshotKey).(*Snapshot)
	return s
}

// Has reports whether s holds a copy of variable.
func (s *Snapshot) Has(variable *Variable) bool { return s != nil && s.Values[variable] != nil }

// Load returns the value of variable for a thread that reads s.
func (s *Snapshot) Load(variable *Variable) (starlark.Value, error) {
	if s == nil {
		return variable.Load()
	}
	if value, ok := s.Values[variable]; ok {
		return value, nil
	}
	if variable.globals != nil {
		return nil, fmt.Errorf("%s is out of reach in a parallel run; pass its value as an argument", variable.name)
	}
	return variable.Load() // made during the call, so the thread's own
}

// CheckChange fails if container is part of s.
func (s *Snapshot) CheckChange(container starlark.Value) error {
	if s == nil {
		return nil
	}
	switch container.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set:
		if name, ok := s.Owners[container]; ok {
			return fmt.Errorf("cannot change %s, which all runs share; keep a rule's state in memory, as in memory[%q]", name, name)
		}
	}
	return nil
}

// Mutates reports whether a method of that name changes a list, dict or set.
func Mutates(method string) bool {
	switch method {
	case "add", "append", "clear", "discard", "extend", "insert", "pop", "popitem", "remove", "setdefault", "update":
		return true
	}
	return false
}
