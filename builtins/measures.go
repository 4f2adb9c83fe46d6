package builtins

import (
	"errors"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
)

const (
	targetsDoc   = "a setting or a layer's name, or a list of them"
	strengthUnit = "share, or a series"
)

var measureBuiltins = []*call.Builtin{
	{
		Name: "close",
		Doc:  "Keeps people away from a setting.",
		Params: []call.Param{
			{Name: "setting", Doc: targetsDoc},
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who stay away; always the same ones"},
			whoParam,
		},
		Example: `close("school", who = {"age": "12+"})`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.Close, Targets: call.Get(a, "setting", toTargets)}, "share")
		},
	},
	reduction(policy.ReduceContacts, "Removes a share of the expected contacts, whatever the kind of layer.",
		`reduce_contacts("leisure", by = 0.7)`),
	reduction(policy.ReduceTransmission, "Lowers the chance of infection in each contact, as masks or distance do.",
		`reduce_transmission(["school", "work"], by = {"2020-04-01": 0.2, "2020-05-01": 0.4})`),
	{
		Name: "work_from_home",
		Doc:  "Keeps a share of workers away from work, where they then neither infect nor get infected.",
		Params: []call.Param{
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of workers who stay at home; always the same ones"},
			whoParam,
		},
		Example: `work_from_home(0.45)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.WorkFromHome, Targets: []string{contact.Work}}, "share")
		},
	},
	{
		Name: "isolate",
		Doc:  "Keeps the ill at home: while they have symptoms, or from the day after their report until their infection ends.",
		Params: []call.Param{
			{Name: "cases", Default: `"symptomatic"`, Doc: `"symptomatic" or "detected"`},
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who comply; always the same ones"},
			{Name: "setting", Default: "None", Doc: "where they stay away from; by default, everywhere but home"},
			whoParam,
		},
		Example: `isolate("detected", share = 0.8)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			measure := policy.Measure{Lever: policy.Isolate, While: disease.Symptomatic, Targets: call.Optional(a, "setting", toTargets)}
			if call.Get(a, "cases", call.OneOf("kind of case", "symptomatic", "detected")) == "detected" {
				measure.While = disease.Detected
			}
			return newMeasure(a, measure, "share")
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
	return wrap(a, "measure", measure)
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
	},
	Example: `reduce_transmission(by = gradual(0.5, rate = 0.6, every = 7))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "strength", strength{call.Get(a, "target", toSeries(call.Share)), policy.Easing{
			Rate:  call.Get(a, "rate", call.Between(0.001, 1)),
			Every: call.Get(a, "every", call.Whole(1, mostDays)),
			Steps: call.Optional(a, "steps", call.Whole(1, 1_000_000)),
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
