package builtins

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/rule"
)

var (
	policyParam  = call.Param{Name: "policy", Doc: "what to put in force"}
	startParam   = call.Param{Name: "start", Default: "None", Unit: "date or day", Doc: "the rule's first day; by default, the run's"}
	endParam     = call.Param{Name: "end", Default: "None", Unit: "date or day", Doc: "the rule's last day, included; by default, the run's"}
	regionsParam = call.Param{Name: "regions", Default: "None", Doc: "the only regions in which it applies"}
	phaseInParam = call.Param{Name: "phase_in", Default: "0", Unit: "days", Doc: "over which the measures rise evenly to their full strength"}
	perParam     = call.Param{Name: "per", Default: `"nation"`, Doc: `"region" decides for each region, from its own figures`}
)

var scheduleBuiltin = &call.Builtin{
	Name: "schedule",
	Doc:  "A rule that puts a policy in force by the calendar.",
	Params: []call.Param{
		policyParam, startParam, endParam, weekdaysParam,
		{Name: "weeks", Default: "None", Doc: "a repeating pattern of weeks, Monday to Sunday, from that of start; [True, False] alternates"},
		phaseInParam, regionsParam,
	},
	Example: `schedule(policy("rota", close("school")), start = "2020-05-04", end = "2020-06-26", weeks = [True, False])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		s := &rule.Schedule{
			Policy:   call.Get(a, "policy", toPolicy),
			Window:   readWindow(a),
			Weekdays: call.Get(a, "weekdays", toWeekdays),
			Weeks:    call.Optional(a, "weeks", toWeeks),
			PhaseIn:  call.Get(a, "phase_in", dayCount),
			Origin:   a.Origin(),
		}
		return newRule(a, s, s.Window.Check())
	},
}

var triggerBuiltin = &call.Builtin{
	Name: "trigger",
	Doc:  "A rule that puts a policy in force the morning after on holds, and lifts it the morning after off holds.",
	Params: []call.Param{
		policyParam,
		{Name: "on", Doc: `a condition, such as above("incidence", 50)`},
		{Name: "off", Default: "None", Doc: "a condition; by default, that on no longer holds"},
		{Name: "min_days", Default: "0", Unit: "days", Doc: "the shortest episode"},
		{Name: "delay", Default: "0", Unit: "days", Doc: "from the decision to the policy's start"},
		{Name: "off_delay", Default: "0", Unit: "days", Doc: "from the decision to the policy's end"},
		{Name: "every", Default: "1", Unit: "days", Doc: "between checks, counted from start"},
		perParam, startParam, endParam,
		{Name: "start_on", Default: "False", Doc: "begin in force"},
		phaseInParam, regionsParam,
	},
	Example: `trigger(policy("brake", close("leisure")), on = above("incidence", 100, days = 3), off = below("incidence", 100, days = 5))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		t := &rule.Trigger{
			Policy:    call.Get(a, "policy", toPolicy),
			On:        call.Get(a, "on", toCondition),
			Off:       call.Optional(a, "off", toCondition),
			MinDays:   call.Get(a, "min_days", dayCount),
			Delay:     call.Get(a, "delay", dayCount),
			OffDelay:  call.Get(a, "off_delay", dayCount),
			Every:     call.Get(a, "every", call.Whole(1, mostDays)),
			PerRegion: perRegion(a),
			Window:    readWindow(a),
			StartOn:   call.Get(a, "start_on", call.Bool),
			PhaseIn:   call.Get(a, "phase_in", dayCount),
			Origin:    a.Origin(),
		}
		return newRule(a, t, t.Validate())
	},
}

var tiersBuiltin = &call.Builtin{
	Name:   "tiers",
	Doc:    "A rule of several triggers, of which only the strictest that is on applies.",
	Params: []call.Param{{Name: "*triggers", Doc: "from the mildest to the strictest"}},
	Example: `tiers(
    trigger(policy("amber", reduce_contacts("leisure", by = 0.3)), on = above("incidence", 35), per = "region"),
    trigger(policy("red", close("leisure")), on = above("incidence", 100), per = "region"),
)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		var tiers rule.Tiers
		for _, value := range a.Rest {
			more, err := call.List(toTrigger)(value)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", call.Brief(value), err)
			}
			tiers = append(tiers, more...)
		}
		return newRule(a, tiers, tiers.Validate())
	},
}

type ruleValue = opaque[rule.Rule]

func newRule(a *call.Args, r rule.Rule, fault error) (starlark.Value, error) {
	if fault != nil {
		return nil, fault
	}
	return wrap(a, "rule", r)
}

func toRule(value starlark.Value) (*ruleValue, error) {
	switch value.(type) {
	case *policyValue, *measureValue:
		return nil, errors.New("want a rule that says when it is in force: schedule(policy, ...) or trigger(policy, ...)")
	case *starlark.Function:
		return nil, errors.New("want a rule; pass the function to rule(...)")
	}
	return call.As[*ruleValue]("a rule, made by schedule, trigger, tiers or rule")(value)
}

func toTrigger(value starlark.Value) (*rule.Trigger, error) {
	if r, ok := value.(*ruleValue); ok {
		if trigger, ok := r.part.(*rule.Trigger); ok {
			return trigger, nil
		}
	}
	return nil, errors.New("want a trigger")
}

func readWindow(a *call.Args) rule.Window {
	return rule.Window{
		First:   call.Optional(a, "start", toWhen),
		Last:    call.Optional(a, "end", toWhen),
		Regions: call.Optional(a, "regions", call.List(toLabel)),
	}
}

func perRegion(a *call.Args) bool {
	return call.Get(a, "per", call.OneOf("choice", "nation", "region")) == "region"
}

func toWeeks(value starlark.Value) ([]bool, error) {
	weeks, err := call.List(call.Bool)(value)
	if err == nil && !slices.Contains(weeks, true) {
		return nil, errors.New("at least one week must be True")
	}
	return weeks, err
}
