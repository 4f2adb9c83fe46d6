package builtins

import (
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/study"
)

var (
	levelParam   = call.Param{Name: "level", Default: "0.95", Doc: "the confidence of the interval from low to high"}
	firstSample  = call.Param{Name: "x", Doc: "a list of numbers; None is dropped"}
	secondSample = call.Param{Name: "y", Doc: "another, independent of x"}
)

var mannWhitneyBuiltin = &call.Builtin{
	Name: "mann_whitney",
	Doc: "The two-sided Mann-Whitney test, as a row with statistic (the U of x) and p. It is exact without ties and below 50 values each, " +
		"and otherwise uses the normal approximation with corrections for ties and continuity.",
	Params:  []call.Param{firstSample, secondSample},
	Example: `print(mann_whitney([12, 15, 11, 19], [21, 25, 18, 30, 27]).p)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		x, y := call.Get(a, "x", toSample(1)), call.Get(a, "y", toSample(1))
		if a.Err() != nil {
			return nil, a.Err()
		}
		u, p := study.MannWhitney(x, y)
		return rowOfFigures([]string{"statistic", "p"}, u, p)
	},
}

var welchBuiltin = &call.Builtin{
	Name:    "welch",
	Doc:     "Welch's two-sided t test, as a row with statistic, p, df, and the difference of the means (x - y) with its interval from low to high.",
	Params:  []call.Param{firstSample, secondSample, levelParam},
	Example: `print(welch([12, 15, 11, 19], [21, 25, 18, 30, 27]))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		x, y, level := call.Get(a, "x", toSample(2)), call.Get(a, "y", toSample(2)), call.Get(a, "level", toConfidence)
		if a.Err() != nil {
			return nil, a.Err()
		}
		t := study.Welch(x, y, level)
		return rowOfFigures([]string{"statistic", "p", "df", "difference", "low", "high"}, t.Statistic, t.P, t.DF, t.Difference, t.Low, t.High)
	},
}

var confidenceIntervalBuiltin = &call.Builtin{
	Name:    "confidence_interval",
	Doc:     "The mean of some numbers with its t interval, as a row with mean, low and high.",
	Params:  []call.Param{firstSample, levelParam},
	Example: `print(confidence_interval([12, 15, 11, 19]))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		x, level := call.Get(a, "x", toSample(1)), call.Get(a, "level", toConfidence)
		if a.Err() != nil {
			return nil, a.Err()
		}
		t := study.PairedT(x, make(study.Sample, len(x)), level)
		return rowOfFigures([]string{"mean", "low", "high"}, t.Difference, t.Low, t.High)
	},
}

func toConfidence(value starlark.Value) (float64, error) {
	level, err := call.Share(value)
	if err == nil && (level == 0 || level == 1) {
		return 0, errors.New("must be above 0 and below 1, like 0.95")
	}
	return level, err
}

func toSample(fewest int) call.Converter[study.Sample] {
	return func(value starlark.Value) (study.Sample, error) {
		if !call.IsList(value) {
			return nil, call.Want(`a list of numbers, like result.totals["deaths"]`, value)
		}
		values, err := call.List(toNumberOrMissing)(value)
		sample := study.Sample(values).Present()
		if err == nil && len(sample) < fewest {
			return nil, fmt.Errorf("needs at least %s", count(fewest, "number", "numbers"))
		}
		return sample, err
	}
}

func toNumberOrMissing(value starlark.Value) (float64, error) {
	if value == starlark.None {
		return math.NaN(), nil
	}
	return call.Number(value)
}

func rowOfFigures(names []string, figures ...float64) (starlark.Value, error) {
	columns := make([]table.Column, len(names))
	for i, name := range names {
		columns[i] = table.Floats(name, figures[i:i+1])
	}
	t, err := tableOf(columns)
	if err != nil {
		return nil, err
	}
	return t.(starlark.Indexable).Index(0), nil
}
