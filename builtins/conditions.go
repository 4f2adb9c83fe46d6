package builtins

import (
	"errors"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/rule"
)

var conditionBuiltins = []*call.Builtin{
	threshold("above", `above("incidence", 100, days = 3) | above("icu", 20, per_100k = True)`),
	threshold("below", `below("incidence", 35, days = 5) & below("r_t", 1)`),
}

func threshold(name, example string) *call.Builtin {
	return &call.Builtin{
		Name: name,
		Doc:  "The condition that a daily series was strictly " + name + " a value, last evening. Conditions combine with & and |.",
		Params: []call.Param{
			{Name: "series", Doc: `a column of the daily table, such as "incidence" or "icu"`},
			{Name: "value", Doc: "the threshold"},
			{Name: "days", Default: "1", Unit: "days", Doc: "for how many days running"},
			{Name: "per_100k", Default: "False", Doc: "count people per 100,000, so that the threshold suits any population or region"},
			{Name: "national", Default: "False", Doc: "watch the whole population, also in a trigger per region"},
		},
		Example: example,
		Run: func(a *call.Args) (starlark.Value, error) {
			t := rule.Threshold{
				Series:   call.Get(a, "series", call.Text),
				Above:    name == "above",
				Value:    call.Get(a, "value", call.Number),
				Days:     call.Get(a, "days", call.Whole(1, mostDays)),
				Per100k:  call.Get(a, "per_100k", call.Bool),
				National: call.Get(a, "national", call.Bool),
				Origin:   a.Origin(),
			}
			return newCondition(rule.When(t), t.Validate())
		},
	}
}

type conditionValue struct {
	immutable
	condition rule.Condition
}

func newCondition(condition rule.Condition, err error) (starlark.Value, error) {
	if err != nil {
		return nil, err
	}
	return &conditionValue{immutable{"condition", condition.String()}, condition}, nil
}

func (c *conditionValue) Binary(op syntax.Token, y starlark.Value, _ starlark.Side) (starlark.Value, error) {
	other, ok := y.(*conditionValue)
	switch {
	case ok && op == syntax.AMP:
		return newCondition(c.condition.And(other.condition))
	case ok && op == syntax.PIPE:
		return newCondition(c.condition.Or(other.condition))
	}
	return nil, errors.New("a condition combines only with another condition, through & (both) or | (either)")
}

func toCondition(value starlark.Value) (rule.Condition, error) {
	if call.IsList(value) {
		return nil, errors.New("want one condition; join several with & (both) or | (either)")
	}
	c, err := call.As[*conditionValue](`a condition, such as above("incidence", 50)`)(value)
	if err != nil {
		return nil, err
	}
	return c.condition, nil
}
