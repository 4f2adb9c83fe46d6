package builtins_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/cordon-sim/cordon/interp"
)

const plotPrelude = `
lockdown, masks = policy("lockdown", close("school")), policy("masks", reduce_transmission(by = 0.1))
def made(*rules, days = 50):
    return scenario(population(size = 2000), start = "2020-03-01", days = days, infections = 30, rules = list(rules))
base = made(schedule(masks), trigger(lockdown, on = above("incidence", 55), off = below("incidence", 33)))
def daily(values, first = "2020-03-01"):
    return table({"date": [date(first) + i for i in range(len(values))], "v": values})
costs = table({"name": ["lax", "poor", "strict"], "deaths": [9, 8, 1], "cost": [1, 7, 5]})
`

func TestPlot(t *testing.T) {
	// Each case has what the output, warnings or error must hold, and after ! what they must not.
	for script, expected := range map[string][]string{
		`plot(run(base, runs = 3))`:                                                       {"per 100,000", "threshold 33, 55", "lockdown, share", "90% of 3 runs", "Mar 2020", "!masks", "!warning"},
		`plot(run(base), threshold = [], shade = masks)`:                                  {"masks, share", "!lockdown", "!threshold", "!runs"},
		`plot(run(base), shade = "lokdown")`:                                              {`"lockdown"`, "unknown policy"},
		`plot(run(made(rule(lambda today, memory: masks))))`:                              {"masks, share"},
		`plot(run(made(trigger(masks, on = above("icu", 500, per_100k = True)))), "icu")`: {"threshold 10"},
		`plot({"a": run(base), "b": run(made())}, ["icu", "hospital", "r_t"])`:            {"icu, hospital (people)", "r_t (", "D b: hospital", "a: lockdown"},
		`plot(run(base, runs = 2).by("age"), "icu", by = "age")`:                          {"medians of 2 runs", "\nA "},
		`plot(run(base).by("age"))`:                                                       {"are both for 2020-03-01", "as by"},
		`plot(run(made(days = 1), runs = 2), "infected")`:                                 {"1 Mar"},
		`plot(run(base), "incidense")`:                                                    {"unknown column", `"incidence"`},
		`plot(base)`:                                                                      {"run the scenario first"},
		`run(made(rule(lambda today, memory: plot(costs))))`:                              {"a rule function cannot plot"},
		`plot(run(base), observed = daily([1, 2, 3, None, 5, 6]))`:                        {"• observed", "simulated", "no value for 2020-03-04"},
		`plot(run(base), observed = daily([1], "2021-01-01"))`:                            {"no date within the plot (2020-03-01 to 2020-04-19)", "!•"},
		`plot(run(base), observed = table({"date": ["2020-03-02"] * 2, "v": [1, 2]}))`:    {"rows 1 and 2 are both for"},
		`plot(run(base), observed = table({"date": ["2020-03-02"], "a": [1], "b": [2]}))`: {"cannot tell which column"},
		`plot(daily([7, 7, 7]), units = {"v": "beds"})`:                                   {"v (beds)", "8 ┤\n  │⠤⠤⠤⠤", "!warning"},
		`plot(daily([0, 0]), log = True)`:                                                 {"warning", "nothing to show"},
		`plot(daily([0, 1, 1000]), log = True)`:                                           {"log scale", "1,000 ┤"},
		`plot(daily([-1e299, float("inf"), 1e299, 1e-320]))`:                              {"-1e+299 ┤"},
		`plot(table([]))`: {"warning", "nothing to show"},
		`plot(table([]), "a", x = "b", frontier = True)`:                         {"nothing to show"},
		`plot(costs, "cost", x = "deaths", frontier = True)`:                     {"deaths (people)", "efficient frontier", "C strict"},
		`plot(run(base, runs = 3), "cases", x = "infections")`:                   {"cases (people)", "infections (people)"},
		`plot(costs, "name", x = "deaths")`:                                      {"want numbers"},
		`plot(table({"p": ["X", "A"], "a": [1, 2], "b": [2, 1]}), "b", x = "a")`: {"X", "!A X", "!B A"},
		`plot({"A": run(base), "X": run(made())}, shade = [])`:                   {"X", "!B X"},
		`plot(costs, "cost")`:                                                    {"give x for a scatter"},
		`plot(run(base), frontier = True)`:                                       {"frontier is for a scatter"},
		`plot(run(base), file = "a.pdf")`:                                        {"ends in .svg or .png"},
	} {
		t.Run(script, func(t *testing.T) {
			var out, messages strings.Builder
			// The report makes plot draw each figure as SVG too.
			session := interp.New(interp.Options{Stdout: &out, Stderr: &messages, Report: true})
			if err := session.Run(t.Context(), "test.star", []byte(plotPrelude+script)); err != nil {
				messages.WriteString(err.Error())
			}
			got := out.String() + messages.String()
			for _, part := range append(expected, "!internal error") {
				if text, banned := strings.CutPrefix(part, "!"); strings.Contains(got, text) == banned {
					t.Errorf("want %q of\n%s", part, got)
				}
			}
			for line := range strings.SplitSeq(out.String(), "\n") {
				if utf8.RuneCountInString(line) > 80 {
					t.Errorf("too wide: %s", line)
				}
			}
		})
	}
}
