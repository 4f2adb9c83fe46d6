package basics

import (
	"context"
	"errors"
	"fmt"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/study"
)

// mostValues keeps a lazy sequence such as range(1 << 40) from being unrolled.
const mostValues = 50_000_000

var (
	valuesParam = call.Param{Name: "values", Doc: "a list of numbers; True counts as 1 and False as 0"}
	skipParam   = call.Param{Name: "skip_missing", Default: "False", Doc: "whether to leave out None, which is otherwise an error"}
)

var sumBuiltin = &call.Builtin{
	Name:    "sum",
	Doc:     "Adds up values. Whole numbers stay whole.",
	Params:  []call.Param{valuesParam, {Name: "start", Default: "0", Doc: "what to add them to"}, skipParam},
	Example: `print(sum([1, 2, None], skip_missing = True))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		total := a.Value("start")
		if _, isBool := total.(starlark.Bool); isBool {
			return nil, fmt.Errorf("start = %s: did you mean skip_missing = %[1]s?", total)
		}
		err := eachValue(a, "sum(values", func(value starlark.Value) error {
			next, err := starlark.Binary(syntax.PLUS, total, value)
			if err != nil {
				return fmt.Errorf("cannot add %s to %s", value.Type(), total.Type())
			}
			total = next
			return nil
		})
		return total, err
	},
}

var (
	meanBuiltin   = statistic("mean", "The arithmetic mean.", 1, study.Sample.Mean)
	medianBuiltin = statistic("median", "The middle value, or the mean of the middle two.", 1, func(s study.Sample) float64 { return s.Quantile(0.5) })
	sdBuiltin     = statistic("sd", "The sample standard deviation, which divides by n - 1.", 2, study.Sample.SD)
)

var quantileBuiltin = &call.Builtin{
	Name:    "quantile",
	Doc:     "The value below which a share of the values lies, interpolated as R and NumPy do by default.",
	Params:  []call.Param{valuesParam, {Name: "q", Doc: "the share, from 0 to 1"}, skipParam},
	Example: `print(quantile([1, 2, 4, 10], 0.9))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		q := call.Get(a, "q", call.Share)
		return summarise(a, "quantile(values, q", 1, func(s study.Sample) float64 { return s.Quantile(q) })
	},
}

func statistic(name, doc string, fewest int, of func(study.Sample) float64) *call.Builtin {
	return &call.Builtin{
		Name: name, Doc: doc, Params: []call.Param{valuesParam, skipParam}, Example: "print(" + name + "([1, 2, 4, 10]))",
		Run: func(a *call.Args) (starlark.Value, error) { return summarise(a, name+"(values", fewest, of) },
	}
}

func summarise(a *call.Args, opening string, fewest int, of func(study.Sample) float64) (starlark.Value, error) {
	var sample study.Sample
	err := eachValue(a, opening, func(value starlark.Value) error {
		x, err := call.Number(value)
		sample = append(sample, x)
		return err
	})
	if err != nil {
		return nil, err
	}
	if len(sample) < fewest {
		return nil, fmt.Errorf("got %d of the %d or more numbers that it needs", len(sample), fewest)
	}
	return finite(of(sample))
}

// eachValue visits the argument values. The opening of the call, up to its last
// required argument, is for the message that shows what to write.
func eachValue(a *call.Args, opening string, visit func(starlark.Value) error) error {
	values, skip := call.Get(a, "values", toValues), call.Get(a, "skip_missing", call.Bool)
	if a.Err() != nil {
		return a.Err()
	}
	for value := range starlark.Elements(values) {
		if a.Host.Context.Err() != nil {
			return context.Cause(a.Host.Context)
		}
		if value == starlark.None {
			if skip {
				continue
			}
			return fmt.Errorf("a value is None; to leave such values out, write %s, skip_missing = True)", opening)
		}
		if err := visit(counted(value)); err != nil {
			return fmt.Errorf("item %s: %w", call.Brief(value), err)
		}
	}
	return nil
}

func toValues(value starlark.Value) (starlark.Iterable, error) {
	switch {
	case value.Type() == "table":
		return nil, errors.New(`want a list; pick a column, as in t["deaths"]`)
	case starlark.Len(value) > mostValues:
		return nil, fmt.Errorf("has more than %d items", mostValues)
	}
	return call.As[starlark.Iterable]("a list")(value)
}

// counted turns True and False into numbers, as Python does.
func counted(value starlark.Value) starlark.Value {
	truth, ok := value.(starlark.Bool)
	switch {
	case !ok:
		return value
	case bool(truth):
		return starlark.MakeInt(1)
	}
	return starlark.MakeInt(0)
}
