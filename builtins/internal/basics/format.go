package basics

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
)

var formatBuiltin = &call.Builtin{
	Name: "format",
	Doc:  "Writes a value as text, as Python does. The same specs follow the colon in an f-string and in str.format.",
	Params: []call.Param{
		{Name: "value", Doc: "a number, string or date"},
		{Name: "spec", Default: `""`, Doc: `such as ".2f", "," for thousands, ".1%", ">8" for a width, or "%d %b" for a date`},
	},
	Example: `print(format(1234567.891, ",.1f"), format(0.256, ".0%"))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		text, err := format(a.Value("value"), call.Get(a, "spec", call.Text))
		return starlark.String(text), err
	},
}

func format(value starlark.Value, text string) (string, error) {
	if value.Type() == "date" {
		if strings.Contains(text, "%") {
			return dates.Format(value, text)
		}
		value = starlark.String(value.String())
	}
	s, err := parseSpec(text)
	if err != nil {
		return "", err
	}
	if text != "" {
		value = counted(value)
	}
	switch value := value.(type) {
	case starlark.String:
		return s.text(value)
	case starlark.Int:
		return s.whole(value)
	case starlark.Float:
		return s.fraction(float64(value))
	}
	switch {
	case text == "":
		return value.String(), nil
	case value == starlark.None:
		return "", fmt.Errorf("%q does not fit None, a missing value; test for it first, with x is None", text)
	}
	return "", fmt.Errorf("%q does not fit a %s; format its items, or str(...) of it", text, value.Type())
}

func (s spec) text(value starlark.String) (string, error) {
	if s.kind != "" && s.kind != "s" || s.sign != "" || s.separator != "" || s.align == "=" || s.alternate || s.noNegativeZero {
		return "", fmt.Errorf("the format is for numbers, but %s is a string; convert it with float(...)", call.Brief(value))
	}
	body := string(value)
	if s.precision >= 0 {
		runes := []rune(body)
		body = string(runes[:min(s.precision, len(runes))])
	}
	return s.pad(cmp.Or(s.align, "<"), "", body), nil
}

func (s spec) whole(value starlark.Int) (string, error) {
	base, ok := map[string]int{"": 10, "d": 10, "n": 10, "b": 2, "o": 8, "x": 16, "X": 16}[s.kind]
	if !ok {
		x, err := call.Number(value)
		if err != nil {
			return "", errTooLarge
		}
		return s.fraction(x)
	}
	if s.precision >= 0 {
		return "", fmt.Errorf(`a whole number has no precision; for decimals write ".%df"`, s.precision)
	}
	n := number{negative: value.Sign() < 0, digits: new(big.Int).Abs(value.BigInt()).Text(base), group: 3}
	if base != 10 {
		n.group = 4
		if s.alternate {
			n.base = "0" + s.kind
		}
	}
	if s.kind == "X" {
		n.digits = strings.ToUpper(n.digits)
	}
	return s.arrange(n), nil
}

func (s spec) fraction(x float64) (string, error) {
	size, precision, unit := math.Abs(x), s.precision, ""
	if precision < 0 {
		precision = 6
	}
	var text string
	switch s.kind {
	case "f", "F", "e", "E":
		text = strconv.FormatFloat(size, strings.ToLower(s.kind)[0], precision, 64)
	case "%":
		size, unit = size*100, "%"
		text = strconv.FormatFloat(size, 'f', precision, 64)
	case "g", "G", "n":
		text = s.significant(size, max(precision, 1))
	case "":
		text = shortest(size)
		if s.precision >= 0 {
			text = s.significant(size, max(precision, 1))
		}
	case "d":
		return "", fmt.Errorf(`"d" is for whole numbers, but %s is a float; write ".0f"`, shortest(x))
	default:
		return "", fmt.Errorf("the type %q does not fit this number; choose from f, e, g and %%, or d for a whole number", s.kind)
	}
	mantissa, _, _ := strings.Cut(text, "e")
	switch {
	case math.IsNaN(size) || math.IsInf(size, 0):
		text = shortest(size)
	case s.alternate && !strings.Contains(mantissa, "."):
		text = mantissa + "." + text[len(mantissa):]
	}
	if s.kind != strings.ToLower(s.kind) {
		text = strings.ToUpper(text)
	}
	rest := strings.TrimLeft(text, "0123456789")
	negative := math.Signbit(x) && !math.IsNaN(x) && (!s.noNegativeZero || strings.Trim(mantissa, "0.") != "")
	return s.arrange(number{negative: negative, digits: strings.TrimSuffix(text, rest), group: 3, rest: rest + unit}), nil
}

// significant writes x to so many digits, with an exponent if it is very large or small.
func (s spec) significant(x float64, digits int) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ := strconv.Atoi(power)
	suffix, limit := "e"+power, digits
	if s.kind == "" {
		limit-- // leaves room for ".0"
	}
	if exponent >= -4 && exponent < limit {
		mantissa, suffix = strconv.FormatFloat(x, 'f', digits-1-exponent, 64), ""
	}
	if !s.alternate && strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if s.kind == "" && suffix == "" && !strings.Contains(mantissa, ".") {
		suffix = ".0"
	}
	return mantissa + suffix
}

// shortest is Python's repr of a float.
func shortest(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return strings.ToLower(strings.TrimPrefix(fmt.Sprint(x), "+"))
	case size >= 1e16 || size < 1e-4 && size > 0:
		return strconv.FormatFloat(x, 'e', -1, 64)
	case x == math.Trunc(x):
		return strconv.FormatFloat(x, 'f', 1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
