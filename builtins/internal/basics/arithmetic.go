package basics

import (
	"errors"
	"math"
	"math/big"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/portable"
)

const (
	// mostDigits is beyond those of any float.
	mostDigits = 400
	// mostBits bounds a whole power, whose computation cannot be interrupted.
	mostBits = 1 << 16
)

var errTooLarge = errors.New("the result is too large")

var roundBuiltin = &call.Builtin{
	Name: "round",
	Doc:  "Rounds as Python does: a half goes to the even neighbour, and without ndigits the result is a whole number.",
	Params: []call.Param{
		{Name: "number", Doc: "what to round"},
		{Name: "ndigits", Default: "None", Doc: "decimal places to keep; -2 rounds to hundreds"},
	},
	Example: `print(round(2.5), round(3.14159, 2))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		x, digits := call.Get(a, "number", toFraction), call.Optional(a, "ndigits", call.Whole(-mostDigits, mostDigits))
		if a.Err() != nil {
			return nil, a.Err()
		}
		scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(digits, -digits))), nil))
		if digits < 0 {
			scale.Inv(scale)
		}
		x.SetInt(nearestEven(x.Mul(x, scale))).Quo(x, scale)
		if _, whole := a.Value("number").(starlark.Int); whole || !a.Given("ndigits") {
			return starlark.MakeBigInt(x.Num()), nil
		}
		rounded, _ := x.Float64()
		return finite(rounded)
	},
}

// toFraction is exact, so that scaling a number cannot move it across a half.
func toFraction(value starlark.Value) (*big.Rat, error) {
	if n, ok := value.(starlark.Int); ok {
		return new(big.Rat).SetInt(n.BigInt()), nil
	}
	x, err := call.Number(value)
	return new(big.Rat).SetFloat64(x), err
}

func nearestEven(x *big.Rat) *big.Int {
	floor, rest := new(big.Int).DivMod(x.Num(), x.Denom(), new(big.Int))
	if side := rest.Lsh(rest, 1).Cmp(x.Denom()); side > 0 || side == 0 && floor.Bit(0) == 1 {
		floor.Add(floor, big.NewInt(1))
	}
	return floor
}

var powBuiltin = &call.Builtin{
	Name:    "pow",
	Doc:     "A power, Python's base ** exp. It is a whole number if both are, and exp is not negative.",
	Params:  []call.Param{{Name: "base", Doc: "a number"}, {Name: "exp", Doc: "the exponent"}},
	Example: `print(pow(2, 10), pow(1.1, 7))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		base, exp := call.Get(a, "base", call.Number), call.Get(a, "exp", call.Number)
		wholeBase, baseIsWhole := a.Value("base").(starlark.Int)
		wholeExp, expIsWhole := a.Value("exp").(starlark.Int)
		switch {
		case a.Err() != nil:
			return nil, a.Err()
		case base == 0 && exp < 0:
			return nil, errors.New("zero has no negative power")
		case base < 0 && exp != math.Trunc(exp):
			return nil, errors.New("a negative number has no fractional power")
		case !baseIsWhole || !expIsWhole || exp < 0:
			return finite(portable.Pow(base, exp))
		case exp*portable.Log2(math.Abs(base)) > mostBits:
			return nil, errTooLarge
		}
		return starlark.MakeBigInt(new(big.Int).Exp(wholeBase.BigInt(), wholeExp.BigInt(), nil)), nil
	},
}

// finite returns a result unless it has overflowed.
func finite(x float64) (starlark.Value, error) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil, errTooLarge
	}
	return starlark.Float(x), nil
}
