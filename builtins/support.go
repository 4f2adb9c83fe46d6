package builtins

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/policy"
)

var economicMeasureBuiltins = []*call.Builtin{
	{
		Name: "reduce_shopping",
		Doc:  "Cancels a share of shopping trips. The shops are emptier, and the money is saved.",
		Params: []call.Param{
			{Name: "sector", Default: "None", Doc: "a sector of the economy, or a list of them; by default, all"},
			{Name: "by", Unit: strengthUnit, Doc: "of trips that are not made, like by = 0.33"},
			whoParam,
		},
		Example: `reduce_shopping("service", by = 0.33)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.ReduceShopping, Targets: call.Optional(a, "sector", toTargets)}, "by")
		},
	},
	{
		Name: "short_time_work",
		Doc: "Keeps surplus workers with their firm, at the state's expense. They produce nothing, and are recalled before anybody is hired. " +
			"When it ends, they are dismissed.",
		Params: []call.Param{
			{Name: "share", Default: "0.9", Unit: strengthUnit, Doc: "of surplus workers who are kept"},
			{Name: "pay", Default: "0.7", Unit: "share", Doc: "of their wage that they get"},
			whoParam,
		},
		Example: `short_time_work(0.9, pay = 0.7)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{Lever: policy.ShortTimeWork, Pay: call.Get(a, "pay", call.Share)}, "share")
		},
	},
	nationalSupport(policy.Bailouts, "The state makes up the debt of firms that would go bankrupt.", "of such firms that are saved"),
	nationalSupport(policy.FreezeTax, "Keeps the tax rate from following the public deficit.", "of each adjustment that is held back"),
	nationalSupport(policy.ZeroDeficit, "A town's government buys only as many goods as it has funds for.", "of its purchase that follows this rule"),
	nationalSupport(policy.FixedPurchase, "A town's government spends the same on goods whatever its funds. This overrides zero_deficit.", "of its purchase that follows this rule"),
}

func nationalSupport(lever policy.Lever, doc, shareDoc string) *call.Builtin {
	return &call.Builtin{
		Name:    lever.String(),
		Doc:     doc + " In force in some regions only, it is weaker by their share of the people.",
		Params:  []call.Param{{Name: "share", Default: "1", Unit: strengthUnit, Doc: shareDoc}},
		Example: `policy("support", ` + lever.String() + `())`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return withStrength(a, policy.Measure{Lever: lever}, "share")
		},
	}
}
