package basics

import (
	"fmt"
	"maps"
	"math"
	"strings"

	starlarkmath "go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// mathModule extends Starlark's. As in Python, math.sqrt(-1) and its like are
// errors, where the original lets NaN spread through a script.
func mathModule() starlark.Value {
	members := maps.Clone(starlarkmath.Module.Members)
	members["inf"], members["nan"] = starlark.Float(math.Inf(1)), starlark.Float(math.NaN())
	for name, f := range map[string]func(float64) float64{
		"log10": log10, "log2": math.Log2, "log1p": math.Log1p, "expm1": math.Expm1, "erf": math.Erf,
	} {
		members[name] = ofOneNumber(name, func(x float64) starlark.Value { return starlark.Float(f(x)) })
	}
	members["isnan"] = ofOneNumber("isnan", func(x float64) starlark.Value { return starlark.Bool(math.IsNaN(x)) })
	members["isinf"] = ofOneNumber("isinf", func(x float64) starlark.Value { return starlark.Bool(math.IsInf(x, 0)) })
	members["isclose"] = isCloseBuiltin.Value()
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

func ofOneNumber(name string, f func(float64) starlark.Value) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		var value starlark.Value
		if err := starlark.UnpackPositionalArgs(name, args, kwargs, 1, &value); err != nil {
			return nil, err
		}
		x, ok := starlark.AsFloat(value)
		if !ok {
			return nil, fmt.Errorf("%s: %w", name, call.Want("a number", value))
		}
		return f(x), nil
	})
}

// log10 is exact at powers of ten, where Go's gives 2.9999999999999996 for 1000.
func log10(x float64) float64 {
	if power := math.Round(math.Log10(x)); x > 0 && math.Pow10(int(power)) == x {
		return power
	}
	return math.Log10(x)
}

var isCloseBuiltin = &call.Builtin{
	Name: "math.isclose",
	Doc:  "Whether two numbers are equal within a tolerance.",
	Params: []call.Param{
		{Name: "a", Doc: "a number"}, {Name: "b", Doc: "another"},
		{Name: "rel_tol", Default: "1e-9", Doc: "the difference allowed, as a share of the larger"},
		{Name: "abs_tol", Default: "0", Doc: "the difference allowed in any case"},
	},
	Example: `print(math.isclose(0.1 + 0.2, 0.3))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		x, y := call.Get(a, "a", call.Number), call.Get(a, "b", call.Number)
		relative, absolute := call.Get(a, "rel_tol", call.NonNegative), call.Get(a, "abs_tol", call.NonNegative)
		return starlark.Bool(math.Abs(x-y) <= max(relative*max(math.Abs(x), math.Abs(y)), absolute)), nil
	},
}
