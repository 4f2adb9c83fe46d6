package sim_test

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// The regions are large enough to be cut into districts, and the run into parts.
func largePeople(t *testing.T, threads int) *population.Population {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	adults(t, 10, 1) // displaces the population that is remembered
	return people(t, []population.Region{{Name: "a", Size: 530_001, Ages: population.GermanAges()}, {Name: "b", Size: 777, Ages: population.GermanAges()}}, random.Uniform(1, 5))
}

func TestThreadsDoNotReachAResult(t *testing.T) {
	for seed := range 2 {
		var printed []string
		for _, threads := range []int{1, 5} {
			scenario := arbitrary(t, seed)
			scenario.People, scenario.Span.Days, scenario.Outbreaks = largePeople(t, threads), 30, []sim.Outbreak{{Count: 20_000}}
			scenario.Contacts = append(scenario.Contacts, &contact.Mixing{Label: label("shopping"), Contacts: random.Poisson(3), Probability: 0.1})
			scenario.Variants = []sim.Variant{{Name: "v", Outbreak: sim.Outbreak{Count: 500, Day: calendar.OnDay(3)}, Transmission: 2, Mutates: true}}
			scenario.Rules = append(scenario.Rules, always(policy.Measure{Lever: policy.RapidTests, Strength: calendar.Constant(0.1), Surveillance: policy.Surveillance{
				Delay: random.Around(1), Rapid: policy.Rapid{Every: calendar.Constant(7), Infectious: []float64{0.9}, Specificity: 0.99, Confirm: 0.5},
			}}))
			if seed == 1 {
				scenario.Course.Hospital, scenario.Course.Overload = nil, &disease.Overload{Need: 0.1, Beds: 50, Untreated: population.AllAges(1)}
			}
			run := prepare(t, scenario).Start(sim.Replicate{Detail: true})
			run.UseThreads(threads)
			result := finish(t, run)
			text := fmt.Sprint(result.Totals, result.Gauges, result.Episodes)
			for day := range scenario.Span.Days {
				infected := result.Nation.Count(ledger.Infected, 0, day)
				if across(result.Regions, ledger.Infected, day) != infected || across(result.Breakdowns[0].Book, ledger.Infected, day) != infected {
					t.Fatalf("seed %d, day %d: the groups do not add up", seed, day)
				}
				text += fmt.Sprint(infected, result.Nation.Count(ledger.ICU, 0, day), result.Regions.Count(ledger.NewCases, 1, day))
			}
			if printed = append(printed, text); total(result, "infections") < 25_000 {
				t.Fatalf("seed %d: too few infections to keep the threads busy", seed)
			}
		}
		if printed[0] != printed[1] {
			t.Errorf("seed %d: one thread gives\n%s\nand five give\n%s", seed, printed[0], printed[1])
		}
	}
}

func TestDistrictsAddUpToTheirRegion(t *testing.T) {
	p := largePeople(t, 3)
	ages := make([]int, population.MaxAge+1)
	for id, age := range p.Age[:530_001] {
		if first, end := p.Households.Range(int(p.Households.Of[id])); id < first || id >= end || p.Age[first] < population.AdultAge {
			t.Fatalf("person %d is in the wrong household, or it has no adult", id)
		}
		ages[age]++
	}
	if !slices.Equal(ages, population.Apportion(530_001, population.GermanAges()[:])) {
		t.Error("the region does not have the ages asked for")
	}
}
