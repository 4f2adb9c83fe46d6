package builtins

import (
	"testing"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/dates"
)

// AllBuiltins is for FuzzArguments, which needs the interpreter and so lies outside.
var AllBuiltins = all

func FuzzWeekdays(f *testing.F) {
	for _, seed := range []string{"mon", "Monday - fri", "sat-tue,wed", ",", "mon-", "mon-tue-wed"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if days, err := toWeekdays(starlark.String(text)); err == nil && (days == 0 || days >= 1<<7) {
			t.Errorf("%q gave the days %b", text, days)
		}
	})
}

func FuzzSetValues(f *testing.F) {
	for _, seed := range []string{"", "50", "1e300", "nan", "-0.5", "yes", "2020-03-16", `[1, "2",]`} {
		f.Add(seed)
	}
	defaults := []starlark.Value{
		starlark.String(""), starlark.Float(1), starlark.True, dates.Value(0),
		starlark.NewList(nil), starlark.NewList([]starlark.Value{starlark.MakeInt(1)}),
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, preset := range defaults {
			if value, err := parseLike(preset, text); err == nil && value.Type() != preset.Type() {
				t.Errorf("%q like %s gave the %s %s", text, preset, value.Type(), value)
			}
		}
	})
}
