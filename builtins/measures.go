package builtins

import (
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/policy"
)

const (
	targetsDoc   = "a setting or a layer's name, or a list of them"
	strengthUnit = "share, or a series"
)

var orderParam = call.Param{
	Name: "order", Default: "None",
	Doc: "a numeric attribute, such as compliance. The share then begins with its lowest values, so measures with the same order nest instead of multiplying",
}

func readOrder(a *call.Args) string { return call.Optional(a, "order", toName) }

var measureBuiltins = []*call.Builtin{
	{
		Name: "close",
		Doc:  "Keeps people away from a setting.",
		Params: []call.Param{
			{Name: "setting", Doc: targetsDoc},
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who stay away; always the same ones, unless they rotate"},
			whoParam, orderParam,
			{Name: "rotate", Default: "False", Doc: "draw who stays away anew for each day and layer"},
		},
		Example: `close("school", who = {"age": "12+"})`,
		Run: func(a *call.Args) (starlark.Value, error) {
			closure := policy.Measure{
				Lever: policy.Close, Targets: call.Get(a, "setting", toTargets), Order: readOrder(a), Rotate: call.Get(a, "rotate", call.Bool),
			}
			if closure.Rotate && closure.Order != "" {
				return nil, errors.New("order always picks the same people, so they cannot rotate; leave one of the two out")
			}
			return newMeasure(a, closure, "share")
		},
	},
	reduction(policy.ReduceContacts, "Removes a share of the expected contacts, whatever the kind of layer.",
		`reduce_contacts("leisure", by = 0.7)`),
	reduction(policy.ReduceTransmission, "Lowers the chance of infection in each contact, as masks or distance do.",
		`reduce_transmission(["school", "work"], by = {"2020-04-01": 0.2, "2020-05-01": 0.4})`),
	{
		Name: "limit_contacts",
		Doc:  "Caps the number of people whom one meets at a place, in a step. It acts in layers of places.",
		Params: []call.Param{
			{Name: "most", Unit: "people", Doc: "how many one meets at most"},
			{Name: "setting", Default: "None", Doc: targetsDoc + "; by default, all"},
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who keep to it; always the same ones"},
			whoParam,
		},
		Example: `limit_contacts(5)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{
				Lever: policy.LimitContacts, Most: call.Get(a, "most", call.Whole(0, largestMean)), Targets: call.Optional(a, "setting", toTargets),
			}, "share")
		},
	},
	{
		Name:    "reduce_outings",
		Doc:     "Lowers the odds that people plan to go out, to a place or a friend, rather than stay at home. It acts in layers of places.",
		Params:  []call.Param{{Name: "by", Unit: strengthUnit, Doc: "by = 0.5 is the same as doubling the appeal of home"}, whoParam},
		Example: `reduce_outings(by = 0.5)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.ReduceOutings}, "by")
		},
	},
	{
		Name: "seasonality",
		Doc:  "Lowers the chance of infection with the time of year, along a cosine: not at all at the peak, and most half a year later.",
		Params: []call.Param{
			{Name: "strength", Unit: strengthUnit, Doc: "by which it is lower half a year after the peak"},
			{Name: "setting", Default: "None", Doc: targetsDoc + "; by default, all"},
			{Name: "peak", Default: "0", Unit: "day of the year", Doc: "when transmission is highest; 1 is 1 January"},
		},
		Example: `schedule(policy("seasons", seasonality(0.2, ["home", "school", "work"]), seasonality(0.4, "leisure")))`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return withStrength(a, policy.Measure{
				Lever: policy.ReduceTransmission, Targets: call.Optional(a, "setting", toTargets),
				Season: policy.Season{Varies: true, Peak: call.Get(a, "peak", call.Whole(0, 366))},
			}, "strength")
		},
	},
	{
		Name: "work_from_home",
		Doc:  "Keeps a share of workers away from work, where they then neither infect nor get infected. Among places, it acts only on those that are remote.",
		Params: []call.Param{
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of workers who stay at home; always the same ones"},
			whoParam, orderParam,
			{Name: "setting", Default: `"work"`, Doc: "the layers of work that they leave"},
		},
		Example: `work_from_home(0.45)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.WorkFromHome, Targets: call.Get(a, "setting", toTargets), Order: readOrder(a)}, "share")
		},
	},
	{
		Name: "isolate",
		Doc: "Keeps people at home: while they have symptoms, from the day after their report until their infection ends, " +
			"or for some days after a positive rapid test or after being traced.",
		Params: []call.Param{
			{Name: "cases", Default: `"symptomatic"`, Doc: `"symptomatic", "detected", "positive" or "traced"`},
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who comply; always the same ones"},
			{Name: "setting", Default: "None", Doc: "where they stay away from; by default, everywhere but home"},
			whoParam, orderParam,
			{Name: "days", Default: "10", Unit: "days", Doc: "how long it lasts for the positive and the traced"},
		},
		Example: `isolate("detected", share = 0.8)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			cases := []string{"symptomatic", "detected", "positive", "traced"}
			return newMeasure(a, policy.Measure{
				Lever: policy.Isolate, Targets: call.Optional(a, "setting", toTargets), Order: readOrder(a), Days: call.Get(a, "days", call.Whole(1, mostDays)),
				While: policy.Symptomatic + policy.Situation(slices.Index(cases, call.Get(a, "cases", call.OneOf("kind of case", cases...)))),
			}, "share")
		},
	},
}

func reduction(lever policy.Lever, doc, example string) *call.Builtin {
	return &call.Builtin{
		Name: lever.String(),
		Doc:  doc + " With who, it acts once on every contact in which one of those people takes part.",
		Params: []call.Param{
			{Name: "setting", Default: "None", Doc: targetsDoc + "; by default, all"},
			{Name: "by", Unit: strengthUnit, Doc: "how much is removed, like by = 0.4"},
			whoParam,
		},
		Example: example,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: lever, Targets: call.Optional(a, "setting", toTargets)}, "by")
		},
	}
}

// newMeasure adds the arguments that most measures share.
func newMeasure(a *call.Args, measure policy.Measure, strength string) (starlark.Value, error) {
	measure.Who = call.Get(a, "who", toWho)
	return withStrength(a, measure, strength)
}

func withStrength(a *call.Args, measure policy.Measure, name string) (starlark.Value, error) {
	strength := call.Get(a, name, toStrength)
	measure.Strength, measure.Easing, measure.Origin = strength.series, strength.easing, a.Origin()
	return wrap(a, "measure", []policy.Measure{measure})
}

type strength struct {
	series calendar.Series
	easing policy.Easing
}

func toStrength(value starlark.Value) (strength, error) {
	if gradual, ok := value.(*opaque[strength]); ok {
		return gradual.part, nil
	}
	series, err := toSeries(call.Share)(value)
	return strength{series: series}, err
}

var gradualBuiltin = &call.Builtin{
	Name: "gradual",
	Doc:  "A measure's strength that takes hold step by step, and fades likewise after its policy has ended, as habits do.",
	Params: []call.Param{
		{Name: "target", Unit: strengthUnit, Doc: "the strength that it approaches while the policy is in force"},
		{Name: "rate", Default: "0.6", Unit: "share", Doc: "of the gap that is closed at each step"},
		{Name: "every", Default: "7", Unit: "days", Doc: "between steps; the first is on the day the policy starts or ends"},
		{Name: "steps", Default: "None", Doc: "round the strength down to a multiple of 1 / steps"},
		{Name: "sudden", Default: "False", Doc: "it takes hold at once, and only fades step by step"},
	},
	Example: `reduce_transmission(by = gradual(0.5, rate = 0.6, every = 7))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "strength", strength{call.Get(a, "target", toSeries(call.Share)), policy.Easing{
			Rate:   call.Get(a, "rate", call.Between(0.001, 1)),
			Every:  call.Get(a, "every", call.Whole(1, mostDays)),
			Steps:  call.Optional(a, "steps", call.Whole(1, 1_000_000)),
			Sudden: call.Get(a, "sudden", call.Bool),
		}})
	},
}

func toTargets(value starlark.Value) ([]string, error) {
	targets, err := call.List(toName)(value)
	if err == nil && len(targets) == 0 {
		return nil, errors.New("name at least one setting or layer")
	}
	return targets, err
}
