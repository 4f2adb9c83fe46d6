package capture

import (
	"fmt"
	"reflect"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/interp/internal/store"
	"github.com/cordon-sim/cordon/sim/digest"
)

// Digest adds the function's code, and all that it can reach.
func (c *captured) Digest(h *digest.Hash) {
	d := digester{hash: h, snapshot: c.snapshot, seen: map[starlark.Value]int{}}
	if fn, ok := c.fn.(*starlark.Function); ok {
		d.builtins = store.BuiltinsOf(fn)
	}
	outer := h.Identify
	h.Identify = identities{}.number
	d.value(c.fn)
	h.Identify = outer
}

// identities numbers the values within others too, since a rule can ask whether
// a scenario's population is the one in some variable.
type identities map[starlark.Value]int

func (known identities) number(pointer any) int {
	value, ok := pointer.(starlark.Value)
	if ok && known[value] == 0 {
		known[value] = len(known) + 1
	}
	return known[value]
}

type digester struct {
	hash     *digest.Hash
	snapshot *store.Snapshot
	builtins starlark.StringDict
	// seen numbers what is known by its identity. That ends cycles, and tells one
	// policy from two that are alike, as == does.
	seen map[starlark.Value]int
}

func (d digester) value(value starlark.Value) {
	h := d.hash
	h.Text(fmt.Sprintf("%T", value))
	if reflect.TypeOf(value).Kind() == reflect.Pointer {
		number, seen := d.seen[value]
		if h.Int(int64(number)); seen {
			return
		}
		d.seen[value] = len(d.seen) + 1
	}
	if builtin, ok := value.(*starlark.Builtin); ok {
		h.Add(d.builtins[builtin.Name()] == value) // round and math.round have one name
	}
	if parts, ok := partsOf(value); ok {
		d.values(parts)
		return
	}
	switch value := value.(type) {
	case starlark.Int:
		h.Text(value.String())
	case *starlark.Set:
		d.values(slices.Collect(value.Elements()))
	case *starlarkstruct.Module:
		h.Text(value.Name)
		for _, name := range value.Members.Keys() {
			d.values([]starlark.Value{starlark.String(name), value.Members[name]})
		}
	case *starlark.Function:
		d.function(value)
	default:
		h.Add(value)
	}
}

func (d digester) values(values []starlark.Value) {
	d.hash.Int(int64(len(values)))
	for _, value := range values {
		d.value(value)
	}
}

func (d digester) function(fn *starlark.Function) {
	code := store.CodeOf(fn)
	if len(code) == 0 {
		d.hash.Fail(fmt.Errorf("the function %s comes from no script", fn.Name()))
	}
	(&codeDigester{hash: d.hash, file: fn.Position().Filename()}).walk(reflect.ValueOf(code))
	var shared []starlark.Value
	for _, variable := range store.SharedBy(fn) {
		shared = append(shared, starlark.String(variable.Name()), d.snapshot.Values[variable])
	}
	d.values(shared)
}
