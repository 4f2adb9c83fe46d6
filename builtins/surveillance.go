package builtins

import (
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/policy"
)

var surveillanceBuiltins = []*call.Builtin{rapidTestsBuiltin, pcrTestsBuiltin, detectionQuotaBuiltin, traceBuiltin}

// The defaults for tests are those of Gabler, Raabe, Röhrl and von Gaudecker (2021).
var (
	resultDelayParam = call.Param{Name: "delay", Default: "{1: 0.33, 2: 0.5, 3: 0.1, 4: 0.07}", Unit: "days", Doc: "from processing a PCR test to its result"}
	limitsPer100k    = call.Param{Name: "per_100k", Default: "False", Doc: "the limits are per 100,000 people"}
	toLimit          = call.OrNone(toSupply)
)

var rapidTestsBuiltin = &call.Builtin{
	Name: "rapid_tests",
	Doc: "Rapid tests, taken in the morning; everybody takes at most one a day. A positive result, true or false, isolates at once, " +
		"and becomes a reported case only if a PCR test confirms it.",
	Params: []call.Param{
		{Name: "setting", Default: "None", Doc: targetsDoc + ", on attending which people are tested; by default, all"},
		{Name: "share", Default: "1", Unit: strengthUnit, Doc: "of people who take part; always the same ones"},
		{Name: "every", Default: "3", Unit: "days, or a series", Doc: "the least time since one's last rapid test of any kind"},
		{Name: "when", Default: `"attending"`, Doc: `"attending" a setting; in the first three days of "symptoms", unless there is a fresh PCR test; ` +
			`the day after somebody in the "household" fell ill, tested positive or was reported; or for some days after being "traced"`},
		whoParam, orderParam,
		{Name: "isolation", Default: "6", Unit: "days", Doc: `that the positive stay away from everywhere but home; 0 leaves that to isolate("positive")`},
		{Name: "confirm", Default: "0.82", Unit: "share", Doc: "of the positive who ask for a PCR test; without pcr_tests, they all get one"},
		resultDelayParam,
		{Name: "sensitivity", Default: "[0.88, 0.95]", Unit: "share", Doc: "on each infectious day; the last value repeats"},
		{Name: "latent_sensitivity", Default: "0.35", Unit: "share", Doc: "before the first infectious day"},
		{Name: "late_sensitivity", Default: "0.5", Unit: "share", Doc: "after the last, until window has passed"},
		{Name: "window", Default: "11", Unit: "days", Doc: "from the first infectious day, after which the recovered test like anybody else"},
		{Name: "specificity", Default: "0.994", Unit: "share", Doc: "of the uninfected who test negative"},
		{Name: "intuition", Default: "False", Doc: "cases without symptoms act on their first two infectious days as if they had some"},
		{Name: "days", Default: "7", Unit: "days", Doc: `for how long the "traced" are tested`},
	},
	Example: `policy("testing", rapid_tests("school", share = 0.9, every = 3), rapid_tests(when = "household", share = 0.5))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		prompts := []string{"attending", "symptoms", "household", "traced"}
		rapid := policy.Rapid{
			Prompt:      policy.Prompt(slices.Index(prompts, call.Get(a, "when", call.OneOf("choice", prompts...)))),
			Every:       call.Get(a, "every", toSeries(call.Between(1, mostDays))),
			Intuition:   call.Get(a, "intuition", call.Bool),
			Latent:      call.Get(a, "latent_sensitivity", call.Share),
			Infectious:  call.Get(a, "sensitivity", call.List(call.Share)),
			After:       call.Get(a, "late_sensitivity", call.Share),
			Window:      call.Get(a, "window", dayCount),
			Specificity: call.Get(a, "specificity", call.Share),
			Confirm:     call.Get(a, "confirm", call.Share),
		}
		switch {
		case len(rapid.Infectious) == 0:
			return nil, errors.New("sensitivity needs a value for the first infectious day at least")
		case rapid.Prompt != policy.Contact && a.Given("days"):
			return nil, errors.New(`days is for when = "traced"; for the time between tests, use every`)
		case rapid.Prompt != policy.Attending && a.Given("setting"):
			return nil, errors.New(`setting is for when = "attending"; leave one of the two out`)
		}
		tests, err := newMeasure(a, policy.Measure{
			Lever: policy.RapidTests, Days: call.Get(a, "days", call.Whole(1, mostDays)), Targets: call.Optional(a, "setting", toTargets), Order: readOrder(a),
			Surveillance: policy.Surveillance{Rapid: rapid, Delay: call.Get(a, "delay", zeroOrMore)},
		}, "share")
		return withIsolation(a, tests, policy.Positive, "isolation", 1), err
	},
}

var pcrTestsBuiltin = &call.Builtin{
	Name: "pcr_tests",
	Doc: "PCR tests in three stages: people ask for one, a limited supply is shared out, and laboratories work off the samples in order. " +
		"Positive results are reported cases, on top of those that the disease's own detected finds.",
	Params: []call.Param{
		{Name: "demand", Default: "0.3", Unit: strengthUnit, Doc: "of those with symptoms who ask on a day, unless they await or have a positive result"},
		{Name: "supply", Default: "None", Unit: "tests per day, or a series", Doc: "those turned away may ask again; by default, no limit"},
		{Name: "capacity", Default: "None", Unit: "tests per day, or a series", Doc: "that can be processed; the others wait. By default, no limit"},
		limitsPer100k,
		{Name: "priority", Default: "[]", Doc: `groups that are served first, in order, like [{"age": "70+"}]; otherwise tests go by lot`},
		{Name: "traced", Default: "0.8", Unit: "share", Doc: "of traced contacts who ask"},
		{Name: "background", Default: "0", Unit: "share", Doc: "of all people who ask on a day for other reasons, such as a cold"},
		{Name: "sensitivity", Default: "1", Unit: "share", Doc: "of infections that a test finds; there are no false positives"},
		resultDelayParam, whoParam,
	},
	Example: `scenario(population(size = 10000), disease = covid(detected = 0), rules = [
    schedule(policy("pcr", pcr_tests(demand = 0.3, supply = 200, capacity = 150, per_100k = True, background = 0.001))),
])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return newMeasure(a, policy.Measure{Lever: policy.PCRTests, Surveillance: policy.Surveillance{
			Supply: call.Get(a, "supply", toLimit), Capacity: call.Get(a, "capacity", toLimit),
			Per100k: call.Get(a, "per_100k", call.Bool), Delay: call.Get(a, "delay", zeroOrMore),
			PCR: policy.PCR{
				Traced: call.Get(a, "traced", call.Share), Background: call.Get(a, "background", call.Share),
				Priority: call.Optional(a, "priority", call.List(toWho)), Sensitivity: call.Get(a, "sensitivity", call.Share),
			},
		}}, "demand")
	},
}

var detectionQuotaBuiltin = &call.Builtin{
	Name: "detection_quota",
	Doc: "A simple stand-in for PCR tests: each day, as many unknown cases are tested as a share of yesterday's infections. " +
		"Somebody who awaits a result can be drawn again, which restarts the wait.",
	Params: []call.Param{
		{Name: "share", Unit: strengthUnit, Doc: "of yesterday's infections"},
		{Name: "symptomatic", Default: "0.73", Unit: "share", Doc: "of the quota that goes to cases with symptoms, as far as there are any"},
		resultDelayParam,
	},
	Example: `scenario(population(size = 10000), disease = covid(detected = 0), rules = [schedule(policy("pcr", detection_quota(0.3)))])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return withStrength(a, policy.Measure{Lever: policy.DetectionQuota, Surveillance: policy.Surveillance{
			Symptomatic: call.Get(a, "symptomatic", call.Share), Delay: call.Get(a, "delay", zeroOrMore),
		}}, "share")
	},
}

var traceBuiltin = &call.Builtin{
	Name: "trace",
	Doc:  "Finds the household, class, colleagues and other recent contacts of each reported case, and puts them in quarantine.",
	Params: []call.Param{
		{Name: "setting", Default: "None", Doc: targetsDoc + ", in which contacts are sought; by default, all"},
		{Name: "share", Default: "0.8", Unit: strengthUnit, Doc: "of contacts that are reached"},
		{Name: "delay", Default: "1", Unit: "days", Doc: "from the report to reaching them; quarantine begins the next morning"},
		{Name: "capacity", Default: "None", Unit: "cases per day, or a series", Doc: "that can be taken on; the rest are dropped. By default, no limit"},
		limitsPer100k,
		{Name: "lookback", Default: "7", Unit: "days", Doc: "of contacts, up to the report"},
		{Name: "quarantine", Default: "14", Unit: "days", Doc: `that the traced stay away from everywhere but home; 0 leaves that to isolate("traced")`},
		{Name: "compliance", Default: "1", Unit: "share", Doc: "of the traced who keep the quarantine"},
		{Name: "who", Default: "None", Doc: "only the contacts of these cases"},
	},
	Example: `policy("tracing", trace("home", share = 1, delay = 0), trace(["school", "work", "leisure"], share = 0.6, capacity = 5, per_100k = True))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		tracing, err := newMeasure(a, policy.Measure{Lever: policy.Trace, Targets: call.Optional(a, "setting", toTargets), Surveillance: policy.Surveillance{
			Delay: call.Get(a, "delay", zeroOrMore), Capacity: call.Get(a, "capacity", toLimit),
			Per100k: call.Get(a, "per_100k", call.Bool), Lookback: call.Get(a, "lookback", call.Whole(1, 100)),
		}}, "share")
		return withIsolation(a, tracing, policy.Traced, "quarantine", call.Get(a, "compliance", call.Share)), err
	},
}

// withIsolation lets a search for cases keep those whom it alerts at home, for
// as many days as an argument says.
func withIsolation(a *call.Args, search starlark.Value, while policy.Situation, days string, share float64) starlark.Value {
	measure := search.(*measureValue)
	if n := call.Get(a, days, dayCount); n > 0 {
		measure.part = append(measure.part, policy.Measure{
			Lever: policy.Isolate, While: while, Days: n, Strength: calendar.Constant(share), Origin: a.Origin(),
		})
	}
	return measure
}
