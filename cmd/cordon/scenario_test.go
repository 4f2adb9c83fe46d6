package main

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const adaptive = `
people = population(size = 100000, regions = 4)

masks = policy("masks", reduce_transmission(by = 0.3))
lockdown = policy(
    "lockdown",
    close("school"),
    reduce_contacts("leisure", by = 0.7),
    work_from_home(0.45),
)

nothing = scenario(people, start = "2020-03-02", days = 365, infections = 20)
adaptive = nothing.replace(rules = [
    schedule(masks, start = "2020-03-16", end = "2020-06-30"),
    trigger(
        lockdown,
        on = above("incidence", param("threshold", 50)),
        off = below("incidence", 35, days = 5),
        min_days = 14,
        per = "region",
    ),
])
`

// output runs a script that must succeed without a warning.
func output(t *testing.T, script string, flags ...string) string {
	t.Helper()
	got := cordon(t, script, append([]string{"run", "-"}, flags...)...)
	if got.code != 0 || got.stderr != "" {
		t.Fatalf("got exit %d and errors\n%s", got.code, got.stderr)
	}
	return got.stdout
}

type row map[string]any

func (r row) number(column string) float64 { return r[column].(float64) }

// printedTables runs a script that prints nothing but tables.
func printedTables(t *testing.T, script string) (tables [][]row) {
	t.Helper()
	decoder := json.NewDecoder(strings.NewReader(output(t, script, "--format", "json")))
	for decoder.More() {
		var rows []row
		if err := decoder.Decode(&rows); err != nil {
			t.Fatal(err)
		}
		tables = append(tables, rows)
	}
	return tables
}

func TestAdaptiveLockdownSavesLives(t *testing.T) {
	tables := printedTables(t, adaptive+`
print(compare({"nothing": nothing, "adaptive": adaptive}, runs = 20))
print(run(adaptive, seed = 1).episodes)
`)
	nothing, ruled := tables[0][0], tables[0][1]
	if ruled.number("deaths") >= nothing.number("deaths") || ruled.number("masks_days") != 107 || nothing.number("lockdown_days") != 0 {
		t.Errorf("got %v and %v", nothing, ruled)
	}
	regions := map[any]bool{}
	for _, episode := range tables[1] {
		if episode["policy"] == "lockdown" {
			regions[episode["region"]] = true
			if episode.number("days") < 14 && episode["ongoing"] == false {
				t.Errorf("shorter than min_days: %v", episode)
			}
		}
	}
	if len(regions) != 4 {
		t.Errorf("got lockdowns in %v, want all four regions", regions)
	}
}

func TestRuleFunctionHoldsForThreeWeeks(t *testing.T) {
	daily := printedTables(t, adaptive+`
def cautious(today, memory):
    if today.icu > 20 or today.incidence > 100:
        memory["until"] = today.day + 21
    return [lockdown] if today.day < memory.get("until", 0) else []

careful = nothing.replace(rules = [rule(cautious)])
print(run(careful).daily)
`)[0]
	alarming := func(r row) bool { return r.number("icu") > 20 || r.number("incidence") > 100 }
	if !slices.ContainsFunc(daily, alarming) {
		t.Fatal("the rule had nothing to do")
	}
	for day, today := range daily {
		if want := slices.ContainsFunc(daily[max(0, day-21):day], alarming); (today.number("lockdown") == 1) != want {
			t.Fatalf("day %d: lockdown is %v, want %v", day, today["lockdown"], want)
		}
	}
}

func TestTextbookModelReachesItsFinalSize(t *testing.T) {
	totals := printedTables(t, `
plain = scenario(
    population(size = 1000000),
    contacts = [mixing("all", contacts = 10, probability = 0.05)],
    disease = seir(latent = 3, infectious = 5),
    days = 200,
    infections = 100,
)
print(run(plain).totals)
`)[0][0]
	const finalSize = 0.8926 // solves z = 1 - exp(-2.5 z)
	if math.Abs(totals.number("attack_rate")-finalSize) > 0.005 || totals.number("deaths") != 0 || totals["cases"] != totals["infections"] {
		t.Errorf("got %v", totals)
	}
}

func TestJobsChangeNeitherResultsNorWhatRulesPrint(t *testing.T) {
	const script = `
shut = policy("shut", close("leisure"))

def decide(today, memory):
    print("seen", today.region, today.day, today.infected)
    return [shut] if today.incidence > 200 else []

base = scenario(population(size = 3000, regions = 2), days = 40, infections = 30)
ruled = base.replace(rules = [rule(decide, per = "region")])
result = run(ruled, runs = 6)
print(result.daily)
print(result.episodes)
print(result.by("age"))
print(compare({"base": base, "ruled": ruled}, runs = 6))
`
	want := output(t, script, "--format", "csv", "--jobs", "1")
	if lines := strings.Count(want, "seen "); lines != 2*6*40*2 {
		t.Errorf("the rule printed %d lines, want one for each run, day and region", lines)
	}
	for _, jobs := range []string{"2", "7"} {
		if output(t, script, "--format", "csv", "--jobs", jobs) != want {
			t.Errorf("--jobs %s changed the output", jobs)
		}
	}
}

func TestSetFeedsParam(t *testing.T) {
	const script = `print([param("n", 5), param("x", 0.5), param("on", False), param("name", "a"), param("sizes", [1])], param("from", date("2020-03-02")) + 1)`
	cordon(t, script, "run", "-").expect(t, 0, `[5, 0.5, False, "a", [1]] 2020-03-03`+"\n")
	cordon(t, script, "run", "-", "--set", "n=1e3", "--set", "x=1", "--set", "on=true", "--set", "name=07", "--set", "sizes=2,3", "--set", "from=2021-01-31").
		expect(t, 0, `[1000, 1.0, True, "07", [2, 3]] 2021-02-01`+"\n")
	cordon(t, script, "run", "-", "--set", "n=many").expect(t, 1, "", "<stdin>:1:", "--set n=many: want a number")
	cordon(t, `param("n")`, "run", "-").expect(t, 1, "", "--set n=VALUE")
	cordon(t, adaptive+"print(adaptive)", "run", "-", "--set", "treshold=80").expect(t, 2, "", `did you mean "threshold"`)
	cordon(t, adaptive, "run", "-", "--set", "threshold=20").expect(t, 1, "", "would flap")
}

func TestResultTablesInEveryFormat(t *testing.T) {
	for _, name := range []string{"daily", "totals", "summary", "episodes", `by("region")`} {
		t.Run(name, func(t *testing.T) {
			script := `rules = [trigger(policy("shut", close("leisure")), on = above("incidence", 50))]
print(run(scenario(population(size = 3001, regions = 2), days = 30, infections = 30, rules = rules), runs = 3).` + name + ")"
			want, err := csv.NewReader(strings.NewReader(output(t, script, "--format", "csv"))).ReadAll()
			if err != nil || len(want) < 2 {
				t.Fatalf("got %v, %v", want, err)
			}
			if got := slices.Delete(cells(output(t, script, "--format", "markdown"), "|"), 1, 2); !slices.EqualFunc(got, want, slices.Equal) {
				t.Errorf("markdown has\n%v\nbut csv\n%v", got, want)
			}
			boxed, objects := cells(output(t, script), "│"), printedTables(t, script)[0]
			if len(boxed) != len(want) || len(objects) != len(want)-1 || !slices.Equal(boxed[0], want[0]) {
				t.Fatalf("table has %d rows under %v, json %d, and csv %d under %v", len(boxed)-1, boxed[0], len(objects), len(want)-1, want[0])
			}
			for i, record := range want[1:] {
				for j, cell := range record {
					checkCell(t, cell, objects[i][want[0][j]], boxed[i+1][j])
				}
			}
		})
	}
}

// checkCell wants JSON to match CSV exactly, and the box to two digits at least.
func checkCell(t *testing.T, inCSV string, inJSON any, inBox string) {
	t.Helper()
	exact, err := strconv.ParseFloat(inCSV, 64)
	rounded, _ := strconv.ParseFloat(inBox, 64)
	ok := inJSON == exact && math.Abs(rounded-exact) <= 0.05*math.Abs(exact)
	if err != nil {
		spelt := map[any]string{nil: "", true: "True", false: "False", inCSV: inCSV}
		text, known := spelt[inJSON]
		ok = known && text == inCSV && inBox == inCSV
	}
	if !ok {
		t.Errorf("csv has %q, json %v and table %q", inCSV, inJSON, inBox)
	}
}

// cells splits the lines of a grid that begin with its bar.
func cells(grid, bar string) (rows [][]string) {
	for line := range strings.Lines(grid) {
		if parts := strings.Split(line, bar); parts[0] == "" {
			for i := range parts {
				parts[i] = strings.TrimSpace(parts[i])
			}
			rows = append(rows, parts[1:len(parts)-1])
		}
	}
	return rows
}
