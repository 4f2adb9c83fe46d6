package builtins

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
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

// newMeasure adds the arguments that all measures share.
func newMeasure(a *call.Args, measure policy.Measure, strength string) (starlark.Value, error) {
	measure.Strength = call.Get(a, strength, toSeries(call.Share))
	measure.Who, measure.Origin = call.Get(a, "who", toWho), a.Origin()
	return wrap(a, "measure", measure)
}

func toTargets(value starlark.Value) ([]string, error) {
	targets, err := call.List(toName)(value)
	if err == nil && len(targets) == 0 {
		return nil, errors.New("name at least one setting or layer")
	}
	return targets, err
}

var policyBuiltin = &call.Builtin{
	Name: "policy",
	Doc:  "A named set of measures. The name becomes a column of the daily table, and NAME_days a total.",
	Params: []call.Param{
		{Name: "name", Doc: "the policy's name"},
		{Name: "*measures", Doc: "measures, or lists of them"},
	},
	Example: `policy("lockdown", close("school"), work_from_home(0.45))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		name := call.Get(a, "name", toName)
		var measures []*measureValue
		for _, value := range a.Rest {
			more, err := call.List(call.As[*measureValue](`a measure, such as close("school")`))(value)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", call.Brief(value), err)
			}
			measures = append(measures, more...)
		}
		parts := each(measures, func(m *measureValue) policy.Measure { return m.part })
		return &policyValue{immutable{"policy", a.String()}, policy.New(name, parts), measures}, nil
	},
}

type measureValue = opaque[policy.Measure]

type policyValue struct {
	immutable
	policy   *policy.Policy
	measures []*measureValue
}

func (p *policyValue) AttrNames() []string { return []string{"measures", "name"} }

func (p *policyValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "name":
		return starlark.String(p.policy.Name), nil
	case "measures":
		return listOf(p.measures), nil
	}
	return nil, noAttribute(p, name)
}

func toPolicy(value starlark.Value) (*policy.Policy, error) {
	switch value := value.(type) {
	case *policyValue:
		return value.policy, nil
	case *measureValue:
		return nil, fmt.Errorf(`want a policy; give the measure a name, like policy("my_policy", %s)`, value)
	}
	return nil, call.Want("a policy", value)
}
