package basics

import (
	"fmt"
	"maps"
	"strings"

	starlarkmath "go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// Math returns Starlark's math module. As in Python, math.sqrt(-1) and its like
// are errors, where the original lets NaN spread through a script.
func Math() starlark.Value {
	members := maps.Clone(starlarkmath.Module.Members)
	for name, member := range members {
		if function, ok := member.(*starlark.Builtin); ok {
			members[name] = finiteOnly(function)
		}
	}
	return &starlarkstruct.Module{Name: "math", Members: members}
}

func finiteOnly(function *starlark.Builtin) *starlark.Builtin {
	return starlark.NewBuiltin(function.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		result, err := function.CallInternal(thread, args, kwargs)
		if x, ok := result.(starlark.Float); ok {
			if _, err := finite(float64(x)); err != nil {
				shown := make([]string, len(args))
				for i, arg := range args {
					shown[i] = call.Brief(arg)
				}
				return nil, fmt.Errorf("math.%s(%s) has no finite value", function.Name(), strings.Join(shown, ", "))
			}
		}
		return result, err
	})
}
