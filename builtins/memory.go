package builtins

import (
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// memoryCopy copies what a rule function has put in its memory, so that a fork
// has its own. It maps each container to its copy, which keeps aliases and cycles.
type memoryCopy map[starlark.Value]starlark.Value

// of ignores errors: the copies are not frozen, and the keys were keys before.
func (copies memoryCopy) of(value starlark.Value) starlark.Value {
	switch value := value.(type) {
	case starlark.Tuple:
		return starlark.Tuple(each(value, copies.of))
	case *starlarkstruct.Struct:
		fields := starlark.StringDict{}
		value.ToStringDict(fields)
		for name, field := range fields {
			fields[name] = copies.of(field)
		}
		return starlarkstruct.FromStringDict(value.Constructor(), fields)
	case *starlark.List, *starlark.Dict, *starlark.Set:
		if copies[value] == nil {
			copies.container(value)
		}
		return copies[value]
	}
	return value
}

func (copies memoryCopy) container(value starlark.Value) {
	switch value := value.(type) {
	case *starlark.List:
		list := starlark.NewList(nil)
		copies[value] = list
		for item := range value.Elements() {
			_ = list.Append(copies.of(item))
		}
	case *starlark.Dict:
		dict := starlark.NewDict(value.Len())
		copies[value] = dict
		for _, item := range value.Items() {
			_ = dict.SetKey(item[0], copies.of(item[1]))
		}
	case *starlark.Set:
		set := starlark.NewSet(value.Len())
		copies[value] = set
		for item := range value.Elements() {
			_ = set.Insert(item)
		}
	}
}
