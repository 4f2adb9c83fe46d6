package capture

import (
	"reflect"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
)

// alike reports whether a value still matches its copy. Unlike starlark.Equal it
// copes with cycles and bound methods. It writes nothing to either value, not
// even an iterator's count, so parallel runs may call it.
func alike(now, copied starlark.Value, seen map[starlark.Value]bool) bool {
	if reflect.TypeOf(now) != reflect.TypeOf(copied) {
		return false
	}
	switch copied.(type) {
	case *starlark.List, *starlark.Dict:
		if seen[copied] {
			return true
		}
		seen[copied] = true
	}
	if parts, ok := partsOf(copied); ok {
		partsNow, _ := partsOf(now)
		return slices.EqualFunc(partsNow, parts, func(a, b starlark.Value) bool { return alike(a, b, seen) })
	}
	if _, ok := copied.(starlark.Comparable); !ok && !reflect.ValueOf(copied).Comparable() {
		return reflect.DeepEqual(now, copied) // starlark.Equal would panic
	}
	equal, err := starlark.Equal(now, copied)
	return equal || err != nil
}

func partsOf(value starlark.Value) (parts []starlark.Value, ok bool) {
	switch value := value.(type) {
	case starlark.Tuple:
		parts = value
	case *starlark.List:
		for i := range value.Len() {
			parts = append(parts, value.Index(i))
		}
	case *starlark.Dict:
		parts = slices.Concat(value.Items()...)
	case *starlarkstruct.Struct:
		fields := fieldsOf(value)
		for _, name := range fields.Keys() {
			parts = append(parts, starlark.String(name), fields[name])
		}
	case *starlark.Builtin:
		if parts = append(parts, starlark.String(value.Name())); value.Receiver() != nil {
			parts = append(parts, value.Receiver())
		}
	default:
		return nil, false
	}
	return parts, true
}
