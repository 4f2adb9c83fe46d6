package basics

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"strings"

	starlarkmath "go.starlark.net/lib/math"
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/portable"
)

// mathModule extends Starlark's. As in Python, math.sqrt(-1) and its like are
// errors, where the original lets NaN spread through a script. What
// depends on the processor is replaced.
func mathModule() starlark.Value {
	members := maps.Clone(starlarkmath.Module.Members)
	members["inf"], members["nan"] = starlark.Float(math.Inf(1)), starlark.Float(math.NaN())
	for name, f := range map[string]func(float64) float64{
		"exp": portable.Exp, "expm1": portable.Expm1, "log10": portable.Log10, "log2": portable.Log2, "log1p": portable.Log1p,
		"sin": portable.Sin, "cos": portable.Cos, "tan": portable.Tan, "asin": portable.Asin, "acos": portable.Acos, "atan": portable.Atan,
		"sinh": portable.Sinh, "cosh": portable.Cosh, "tanh": portable.Tanh, "asinh": portable.Asinh, "acosh": portable.Acosh, "atanh": portable.Atanh,
		"erf": portable.Erf, "gamma": portable.Gamma,
	} {
		members[name] = ofOneNumber(name, func(x float64) starlark.Value { return starlark.Float(f(x)) })
	}
	for name, f := range map[string]func(x, y float64) float64{
		"pow": portable.Pow, "atan2": portable.Atan2, "hypot": portable.Hypot, "copysign": copySign,
	} {
		members[name] = ofTwoNumbers(name, f)
	}
	members["log"] = starlark.NewBuiltin("log", logarithm)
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

func ofTwoNumbers(name string, f func(x, y float64) float64) *starlark.Builtin {
	return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		var x, y operand
		if err := starlark.UnpackPositionalArgs(name, args, kwargs, 2, &x, &y); err != nil {
			return nil, err
		}
		return starlark.Float(f(float64(x), float64(y))), nil
	})
}

func logarithm(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	x, base := operand(0), operand(math.E)
	if err := starlark.UnpackPositionalArgs("log", args, kwargs, 1, &x, &base); err != nil {
		return nil, err
	}
	if base == 1 {
		return nil, errors.New("division by zero")
	}
	return starlark.Float(portable.Log(float64(x)) / portable.Log(float64(base))), nil
}

// copySign takes NaN as positive, since processors give it different signs.
func copySign(x, sign float64) float64 {
	if math.IsNaN(sign) {
		sign = 1
	}
	return math.Copysign(x, sign)
}

// operand is an argument that may be an int or a float.
type operand float64

func (n *operand) Unpack(value starlark.Value) error {
	x, ok := starlark.AsFloat(value)
	if !ok {
		return call.Want("a number", value)
	}
	*n = operand(x)
	return nil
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
