package builtins

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/rule"
)

var ruleBuiltin = &call.Builtin{
	Name: "rule",
	Doc: "A rule that asks a function each morning which policies are in force. The function gets today, which has day, date, " +
		"weekday, region, population, national and last evening's daily series, and memory, a dict that is fresh for each run and region.",
	Params: []call.Param{
		{Name: "function", Doc: "takes (today, memory), and returns a list of policies, one policy or None"},
		perParam,
	},
	Example: `lockdown = policy("lockdown", close("leisure"))
rule(lambda today, memory: [lockdown] if today.icu > 20 else [])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		fn, regional := call.Get(a, "function", toRuleFunction), perRegion(a)
		if a.Err() != nil {
			return nil, a.Err()
		}
		captured, err := a.Host.Capture(fn)
		return newRule(a, &functionRule{fn.Name(), a.Origin(), captured, regional}, err)
	},
}

func toRuleFunction(value starlark.Value) (*starlark.Function, error) {
	fn, err := call.As[*starlark.Function]("a function of (today, memory), without calling it")(value)
	switch {
	case err != nil || takesTwo(fn):
		return fn, err
	case fn.Name() == "lambda":
		return nil, errors.New("must take two arguments; write lambda today, memory: ...")
	}
	return nil, fmt.Errorf("must take two arguments; write def %s(today, memory)", fn.Name())
}

func takesTwo(fn *starlark.Function) bool {
	positional := fn.NumParams() - fn.NumKwonlyParams()
	for _, collects := range []bool{fn.HasVarargs(), fn.HasKwargs()} {
		if collects {
			positional--
		}
	}
	if positional > 2 {
		return fn.ParamDefault(2) != nil
	}
	return positional == 2 || fn.HasVarargs()
}

// functionRule is a rule.Rule that a script's function decides.
type functionRule struct {
	name, origin string
	captured     host.Captured
	regional     bool
}

// Offers lists the policies that the function can reach, so that they get their
// columns and checks even if it never returns them.
func (f *functionRule) Offers(calendar.Span) (offers []policy.Offer) {
	for _, value := range f.captured.Values() {
		if p, ok := value.(*policyValue); ok {
			offers = append(offers, policy.Offer{Policy: p.policy})
		}
	}
	return offers
}

func (f *functionRule) Calendar(span calendar.Span) []rule.Entry {
	names := each(f.Offers(span), func(offer policy.Offer) string { return offer.Policy.Name })
	slices.Sort(names)
	text := fmt.Sprintf("%s as the function %s decides", cmp.Or(strings.Join(slices.Compact(names), ", "), "policies"), f.name)
	if f.regional {
		text += "; per region"
	}
	return []rule.Entry{{Last: span.Days - 1, Text: text}}
}

func (f *functionRule) Regional() bool { return f.regional }

func (f *functionRule) Check(rule.Frame) ([]string, error) { return nil, nil }

func (f *functionRule) Start(frame rule.Frame) rule.Decider {
	d := &functionDecider{functionRule: f, function: f.captured, outlook: newOutlook(frame), first: ledger.Nationwide, cause: "rule " + f.name}
	scopes := 1
	if f.regional {
		d.first, scopes = 0, len(frame.Regions)
	}
	for range scopes {
		d.memories = append(d.memories, starlark.NewDict(0))
	}
	return d
}

type functionDecider struct {
	*functionRule
	function host.Captured // the rule's, or a fork of it
	outlook  *outlook
	cause    string
	// memories has one for each region from first on, or just for the nation.
	first    int
	memories starlark.Tuple
}

func (d *functionDecider) Decide(ctx context.Context, day int, figures *ledger.Ledger, orders []policy.Order) ([]policy.Order, error) {
	ask, release := d.function.Caller(host.From(ctx))
	defer release()
	mornings, arguments := make([]todayValue, len(d.memories)), make(starlark.Tuple, 2)
	for i, memory := range d.memories {
		region := d.first + i
		mornings[i] = todayValue{d.outlook, figures, region, day}
		arguments[0], arguments[1] = &mornings[i], memory
		answer, err := ask(arguments, nil)
		if err != nil {
			return nil, err
		}
		if list, ok := answer.(*starlark.List); answer == starlark.None || ok && list.Len() == 0 {
			continue
		}
		policies, err := toPolicies(answer)
		if err != nil {
			return nil, fmt.Errorf("%s: %s returned %s: %w", d.origin, d.name, call.Brief(answer), err)
		}
		for _, p := range policies {
			orders = append(orders, policy.Order{Policy: p, Region: region, Level: 1, Cause: d.cause})
		}
	}
	return orders, nil
}

func (d *functionDecider) Clone() rule.Decider {
	clone := *d
	clone.function, clone.memories = d.function.Fork(d.memories)
	return &clone
}

var toPolicies = call.List(toPolicy)
