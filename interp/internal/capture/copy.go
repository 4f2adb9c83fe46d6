package capture

import (
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/interp/internal/store"
)

// copier makes a deep copy of all that a function can reach. Values that were
// one stay one, so aliases and cycles survive.
type copier struct {
	outer    *store.Snapshot
	snapshot *store.Snapshot
	// shared is set for a fork: what lies in it is not copied, and the copies may be changed.
	shared  *store.Snapshot
	copies  map[starlark.Value]starlark.Value
	reached []starlark.Value
	watched []*store.Variable // a later change to these deserves a warning
	err     error
}

func newCopier(outer *store.Snapshot) *copier {
	return &copier{
		outer:    outer,
		snapshot: &store.Snapshot{Values: map[*store.Variable]starlark.Value{}, Owners: map[starlark.Value]string{}},
		copies:   map[starlark.Value]starlark.Value{},
	}
}

// copy copies a value that lies in the variable named owner.
func (c *copier) copy(value starlark.Value, owner string) starlark.Value {
	if c.shared.CheckChange(value) != nil {
		return value
	}
	switch value.(type) {
	case *starlark.List, *starlark.Dict, *starlark.Set, *starlark.Function, *starlark.Builtin, *starlarkstruct.Struct:
		if copied, ok := c.copies[value]; ok {
			return copied
		}
	}
	copied := c.copyNew(value, owner)
	c.reached = append(c.reached, copied)
	return copied
}

func (c *copier) copyNew(value starlark.Value, owner string) starlark.Value {
	switch value := value.(type) {
	case *starlark.List:
		list := starlark.NewList(make([]starlark.Value, 0, value.Len()))
		c.copies[value], c.snapshot.Owners[list] = list, owner
		for i := range value.Len() {
			c.fail(list.Append(c.copy(value.Index(i), owner)))
		}
		return list
	case *starlark.Dict:
		dict := starlark.NewDict(value.Len())
		c.copies[value], c.snapshot.Owners[dict] = dict, owner
		for _, item := range value.Items() {
			c.fail(dict.SetKey(c.copy(item[0], owner), c.copy(item[1], owner)))
		}
		return dict
	case *starlark.Set:
		set := starlark.NewSet(value.Len())
		c.copies[value], c.snapshot.Owners[set] = set, owner
		for element := range value.Elements() {
			c.fail(set.Insert(c.copy(element, owner)))
		}
		return set
	case starlark.Tuple:
		tuple := make(starlark.Tuple, len(value))
		for i, element := range value {
			tuple[i] = c.copy(element, owner)
		}
		return tuple
	case *starlarkstruct.Struct:
		fields := fieldsOf(value)
		for _, name := range fields.Keys() {
			fields[name] = c.copy(fields[name], owner)
		}
		c.copies[value] = starlarkstruct.FromStringDict(value.Constructor(), fields)
		return c.copies[value]
	case *starlark.Builtin:
		c.copies[value] = c.copyMethod(value, owner)
		return c.copies[value]
	case *starlark.Function:
		c.copies[value] = value
		for _, variable := range store.SharedBy(value) {
			c.copyVariable(variable, value)
		}
	}
	return value
}

func (c *copier) copyMethod(method *starlark.Builtin, owner string) starlark.Value {
	if method.Receiver() == nil {
		return method
	}
	receiver := c.copy(method.Receiver(), owner)
	switch refusal := c.snapshot.CheckChange(receiver); {
	case refusal == nil:
		return method // its receiver is immutable
	case c.shared == nil && store.Mutates(method.Name()):
		method = starlark.NewBuiltin(method.Name(), func(*starlark.Thread, *starlark.Builtin, starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			return nil, refusal
		})
	}
	return method.BindReceiver(receiver)
}

func (c *copier) copyVariable(variable *store.Variable, reader *starlark.Function) {
	if c.snapshot.Has(variable) {
		return
	}
	value, err := c.outer.Load(variable)
	if err != nil {
		c.fail(fmt.Errorf("%s reads %s, which must be defined before this line: %w", reader.Name(), variable.Name(), err))
		return
	}
	c.snapshot.Values[variable] = value // until the copy is made, in case it leads back here
	if !c.outer.Has(variable) && !variable.Swept() {
		c.watched = append(c.watched, variable)
	}
	c.snapshot.Values[variable] = c.copy(value, variable.Name())
}

func (c *copier) fail(err error) {
	if c.err == nil {
		c.err = err
	}
}

func fieldsOf(value *starlarkstruct.Struct) starlark.StringDict {
	fields := starlark.StringDict{}
	value.ToStringDict(fields)
	return fields
}
