package builtins

import (
	"fmt"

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
	{
		Name: "furlough",
		Doc:  "short_time_work, on the British terms of 2020: those whom a solvent firm cannot use keep most of their pay, at the state's expense.",
		Params: []call.Param{
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of surplus workers who are kept"},
			{Name: "pay", Default: "0.8", Unit: "share", Doc: "of their wage that they get"},
			{Name: "ceiling", Default: "30000", Unit: "a year", Doc: "on that pay, in an io_economy, in the money of its earnings; None for none"},
			whoParam,
		},
		Example: `furlough(pay = 0.6)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return newMeasure(a, policy.Measure{
				Lever: policy.ShortTimeWork, Pay: call.Get(a, "pay", call.Share), Ceiling: call.Optional(a, "ceiling", toAmount),
			}, "share")
		},
	},
	{
		Name: "grants",
		Doc:  "Gives small firms cash, by lot, on the first day of each spell. Sums are in the money of an io_table.",
		Params: []call.Param{
			{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of the grants that are paid"},
			{Name: "amounts", Default: "[0.01, 0.25]", Doc: "for a firm with under 10 staff, and for one with up to 249"},
			{Name: "budgets", Default: "[12000, 20000]", Doc: "for each of the two, shared among the sectors by their vulnerability"},
		},
		Example: `grants(amounts = [0.02, 0.25], budgets = [24000, 20000])`,
		Run: func(a *call.Args) (starlark.Value, error) {
			aid := policy.Aid{Amounts: call.Get(a, "amounts", toNumbers(2, toAmount)), Budgets: call.Get(a, "budgets", toNumbers(2, toAmount))}
			return withStrength(a, policy.Measure{Lever: policy.Grants, Aid: aid}, "share")
		},
	},
	{
		Name:    "financing_facility",
		Doc:     "Backs some of the large firms of an io_economy, by lot, on the first day of each spell. They can then never fail.",
		Params:  []call.Param{{Name: "share", Default: "0.2", Unit: strengthUnit, Doc: "of solvent large firms"}},
		Example: `financing_facility(0.5)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			return withStrength(a, policy.Measure{Lever: policy.FinancingFacility}, "share")
		},
	},
	{
		Name: "guaranteed_loans",
		Doc:  "Lends to solvent small firms, the smallest first and each once. Nothing is repaid. Sums are in the money of an io_table.",
		Params: []call.Param{
			{Name: "share", Default: "0.01", Unit: strengthUnit, Doc: "of each sector's small firms that are served in a day"},
			{Name: "amounts", Default: "[0.01, 0.05, 0.25]", Doc: "for a firm without staff, with under 10, and with up to 249"},
			{Name: "budget", Default: "330000", Doc: "for all loans together"},
		},
		Example: `guaranteed_loans(0.03)`,
		Run: func(a *call.Args) (starlark.Value, error) {
			aid := policy.Aid{Amounts: call.Get(a, "amounts", toNumbers(3, toAmount)), Budgets: []float64{call.Get(a, "budget", toAmount)}}
			return withStrength(a, policy.Measure{Lever: policy.GuaranteedLoans, Aid: aid}, "share")
		},
	},
	nationalSupport(policy.Bailouts, "The state makes up the debt of firms that would go bankrupt.", "of such firms that are saved"),
	nationalSupport(policy.FreezeTax, "Keeps the tax rate from following the public deficit.", "of each adjustment that is held back"),
	nationalSupport(policy.ZeroDeficit, "A town's government buys only as many goods as it has funds for.", "of its purchase that follows this rule"),
	nationalSupport(policy.FixedPurchase, "A town's government spends the same on goods whatever its funds. This overrides zero_deficit.", "of its purchase that follows this rule"),
}

var toAmount = call.Between(1e-12, 1e18)

func toNumbers(n int, convert call.Converter[float64]) call.Converter[[]float64] {
	return func(value starlark.Value) ([]float64, error) {
		numbers, err := call.List(convert)(value)
		if err == nil && len(numbers) != n {
			return nil, fmt.Errorf("want a list of %d numbers", n)
		}
		return numbers, err
	}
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
