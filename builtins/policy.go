package builtins

import (
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/policy"
)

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
		parts := slices.Concat(each(measures, func(m *measureValue) []policy.Measure { return m.part })...)
		return &policyValue{immutable{"policy", a.String()}, policy.New(name, parts), measures}, nil
	},
}

// measureValue may pull several levers, as tracing and its quarantine do.
type measureValue = opaque[[]policy.Measure]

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
