package bench

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/suggest"
)

// A workload is one row of the table.
type workload struct {
	name string
	// script defines the scenario s, for size people. The baseline has none.
	script       string
	people, runs int
	// cold also counts the script, and all that the first run prepares for later ones.
	cold bool
	// parallel uses every core, and is compared by the wall clock.
	parallel bool
	// against names the workload that this one is compared with.
	against string
}

const (
	million = 1_000_000

	textbook = `s = scenario(
    population(size = size),
    contacts = [mixing("all", contacts = 10, probability = 0.05)],
    disease = seir(latent = 3, infectious = 5),
    days = 200,
    infections = 100,
)`
	unchecked = `s = scenario(population(size = size, regions = 4), days = 200, infections = 100)`
	contained = unchecked + `
lockdown = policy("lockdown", close("school"), reduce_contacts("leisure", by = 0.9), work_from_home(0.7))
s = s.replace(rules = [trigger(lockdown, on = above("incidence", 10), off = below("incidence", 5), per = "region")])`

	// A town that Quick has shrunk still needs a hospital.
	town = `load("@cordon/covid_town.star", "covid_town")
s = covid_town(size = size) if size > 50000 else covid_town(size = size, people_per_hospital = size)`

	// The scenario of county_brake.star, with equal counties so that it needs no data.
	counties = `
precautions = policy("precautions", reduce_transmission(["school", "work", "leisure"], by = 0.3), isolate("detected", share = 0.7))
brake = policy("brake", close("school"), reduce_contacts("leisure", by = 0.7), work_from_home(0.45))
s = scenario(population(size = size, regions = 401), start = "2021-03-01", days = 365, infections = size // 2000, imports = size / 500000)
`
	countyTrigger = `load("@cordon/germany.star", "emergency_brake")` + counties +
		`s = s.replace(rules = [schedule(precautions), emergency_brake(brake)])`
	countyFunction = counties + `
def decide(today, memory):
    on = memory.get("on", False)
    crossed = today.incidence < 100 if on else today.incidence > 100
    streak = memory.get("streak", 0) + 1 if crossed else 0
    if streak == (5 if on else 3):
        on, streak = not on, 0
        memory["on"] = on
    memory["streak"] = streak
    return brake if on else None

s = s.replace(rules = [schedule(precautions), rule(decide, per = "region")])`
)

var floor = workload{name: "baseline", people: million, runs: 4}

var workloads = []workload{
	floor,
	{name: "textbook", script: textbook, people: million, runs: 4},
	{name: "unchecked-cold", script: unchecked, people: million, runs: 1, cold: true},
	{name: "unchecked", script: unchecked, people: million, runs: 1},
	{name: "contained", script: contained, people: million, runs: 20},
	{name: "basurto-cold", script: published("basurto"), people: 100_000, runs: 1, cold: true},
	{name: "basurto", script: published("basurto"), people: 100_000, runs: 1},
	{name: "covid-town", script: town, people: 82_000, runs: 1},
	{name: "gabler", script: published("gabler"), people: million, runs: 1},
	{name: "adapter", script: published("adapter"), people: 100_000, runs: 1},
	{name: "county-trigger", script: countyTrigger, people: million, runs: 2},
	{name: "county-function", script: countyFunction, people: million, runs: 2, against: "county-trigger"},
	{name: "large", script: unchecked, people: 4 * million, runs: 1},
	{name: "large-parallel", script: unchecked, people: 4 * million, runs: 1, parallel: true, against: "large"},
	{name: "replicates", script: textbook, people: million, runs: 16},
	{name: "replicates-parallel", script: textbook, people: million, runs: 16, parallel: true, against: "replicates"},
}

func published(model string) string {
	return fmt.Sprintf("load(\"@cordon/%[1]s.star\", %[1]q)\ns = %[1]s(size = size)", model)
}

// Names lists the workloads.
func Names() (names []string) {
	for _, w := range workloads {
		names = append(names, w.name)
	}
	return names
}

func find(name string) (workload, error) {
	i := slices.Index(Names(), name)
	if i < 0 {
		return workload{}, suggest.Unknown("workload", name, Names())
	}
	return workloads[i], nil
}

// choose returns the named workloads and those they are compared with, or all if
// there are no names. The baseline is left out, since it always runs.
func choose(names []string) ([]workload, error) {
	wanted := map[string]bool{}
	for _, name := range names {
		w, err := find(name)
		if err != nil {
			return nil, err
		}
		wanted[w.name], wanted[w.against] = true, true
	}
	return slices.DeleteFunc(slices.Clone(workloads), func(w workload) bool {
		return w == floor || len(names) > 0 && !wanted[w.name]
	}), nil
}
