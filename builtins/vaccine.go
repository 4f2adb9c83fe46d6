package builtins

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/policy"
)

var vaccinateBuiltin = &call.Builtin{
	Name: "vaccinate",
	Doc: "Gives one dose to each willing person, whatever their health; regions share the supply by their size. " +
		"It adds the daily series vaccinated and protected, as shares of all people.",
	Params: []call.Param{
		{Name: "doses", Unit: "per day, or a series", Doc: "the supply"},
		{Name: "per_100k", Default: "False", Doc: "doses are per 100,000 people"},
		{Name: "priority", Default: "[]", Doc: `groups that come first, in order, like [{"age": "80+"}, {"age": "60+"}]; within each, the order is random`},
		{Name: "willingness", Default: "1", Unit: "share", Doc: "of people who take a dose; the others use none"},
		{Name: "efficacy", Default: "0.9", Unit: "share", Doc: "of the vaccinated who become wholly immune; the others gain nothing"},
		{Name: "delay", Default: "14", Unit: "days", Doc: "from the dose to immunity"},
		{Name: "waning", Default: "None", Unit: "days", Doc: "how long immunity lasts; by default, for ever"},
		whoParam,
	},
	Example: `vaccinate(500, per_100k = True, priority = [{"age": "60+"}], willingness = 0.8, waning = gamma(180, sd = 60), who = {"age": "12+"})`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "measure", []policy.Measure{{
			Lever:    policy.Vaccinate,
			Strength: call.Get(a, "doses", toSupply),
			Who:      call.Get(a, "who", toWho),
			Origin:   a.Origin(),
			Vaccine: policy.Vaccine{
				Priority:    call.Optional(a, "priority", call.List(toWho)),
				Per100k:     call.Get(a, "per_100k", call.Bool),
				Willingness: call.Get(a, "willingness", call.Share),
				Efficacy:    call.Get(a, "efficacy", call.Share),
				Delay:       call.Get(a, "delay", zeroOrMore),
				Lasts:       call.Optional(a, "waning", oneOrMore),
			},
		}})
	},
}
