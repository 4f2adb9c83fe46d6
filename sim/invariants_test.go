package sim_test

import (
	"fmt"
	"math"
	"reflect"
	"testing"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/rule"
)

// arbitrary returns a small scenario in which every part is drawn at random.
func arbitrary(t *testing.T, seed int) sim.Scenario {
	t.Helper()
	draws := random.Seed(seed).Stream()
	share := func() float64 { return draws.Next().Unit() }
	shares := func() population.ByAge { return population.AllAges(share()) }
	days := func(least int) *random.Distribution { return random.Uniform(least, least+draws.Next().Below(8)) }
	care := func() disease.Care {
		return disease.Care{Beds: 2000 * share(), Stay: days(1), Fatality: shares(), Untreated: shares()}
	}
	var regions []population.Region
	for r := range 1 + draws.Next().Below(4) {
		regions = append(regions, population.Region{Name: fmt.Sprint(r), Size: 50 + draws.Next().Below(800), Ages: population.GermanAges()})
	}
	brake := policy.New("brake", []policy.Measure{
		{Lever: policy.Isolate, While: policy.Detected, Strength: calendar.Constant(share())},
		{Lever: policy.ReduceContacts, Who: population.Who{Ages: population.Bands{{Low: 40, High: 90}}}, Strength: calendar.Constant(share())},
		{Lever: policy.Isolate, While: policy.Traced, Days: 5, Strength: calendar.Constant(share())},
		{Lever: policy.Trace, Strength: calendar.Constant(share()), Surveillance: policy.Surveillance{Delay: days(0), Lookback: 3}},
		{Lever: policy.DetectionQuota, Strength: calendar.Constant(share()), Surveillance: policy.Surveillance{Delay: days(0), Symptomatic: share()}},
		{Lever: policy.PCRTests, Strength: calendar.Constant(share()), Surveillance: policy.Surveillance{
			Delay: days(0), Supply: calendar.Constant(9), Capacity: calendar.Constant(5), PCR: policy.PCR{Traced: share(), Sensitivity: 1},
		}},
		{Lever: policy.WorkFromHome, Targets: []string{contact.Work}, Strength: calendar.Constant(share())},
	})
	return sim.Scenario{
		People: people(t, regions, random.Uniform(1, 5)),
		Contacts: []contact.Design{
			&contact.Groups{Label: label("home"), By: "household", Contacts: math.Inf(1), Probability: share()},
			&contact.Groups{Label: label("work"), By: "workplace", Contacts: 3, Probability: share() / 5},
			&contact.Mixing{Label: label("leisure"), Contacts: days(0), Probability: share() / 5, Local: true, WithinRegion: share()},
		},
		Course: &disease.Course{
			Steps:  1 + seed%3,
			Latent: days(1), Infectious: days(1), Onset: days(0), Illness: days(1), Symptomatic: shares(), Fatality: shares(),
			Hospital:  &disease.Hospital{Severe: shares(), Critical: shares(), Admission: days(0), Transfer: days(0), Ward: care(), ICU: care()},
			Detection: disease.Detection{Share: share(), Delay: days(0), FromOnset: true},
		},
		Span:      calendar.Span{Days: 120},
		Outbreaks: []sim.Outbreak{{Count: 10}},
		Imports:   calendar.Constant(share()),
		Rules: []rule.Rule{&rule.Trigger{
			Policy: brake, On: rule.When(rule.Threshold{Series: "incidence", Above: true, Value: 2000 * share(), Days: 1}), Every: 1, PerRegion: true,
		}},
	}
}

func TestCountsAreConsistentInAnyScenario(t *testing.T) {
	for seed := range 100 {
		model := prepare(t, arbitrary(t, seed))
		result := finish(t, model.Start(sim.Replicate{Seed: seed, Detail: true}))
		size, hospital := model.People.Size(), model.Course.Hospital
		for day := range model.Span.Days {
			n := func(count ledger.Count) int { return result.Nation.Count(count, 0, day) }
			ever := func(count ledger.Count) int { return result.Nation.Sum(count, 0, 0, day) }
			beds := func(care disease.Care) int { return int(math.Round(care.Beds * float64(size) / 1e5)) }
			for claim, holds := range map[string]bool{
				"everybody is somewhere":     n(ledger.Susceptible)+n(ledger.Infected)+n(ledger.Recovered)+n(ledger.Dead) == size,
				"flows add up to stocks":     ever(ledger.NewInfections) == size-n(ledger.Susceptible) && ever(ledger.NewDeaths) == n(ledger.Dead),
				"cases are infections":       ever(ledger.NewCases) <= ever(ledger.NewInfections),
				"the infectious are ill":     0 <= n(ledger.Infectious) && n(ledger.Infectious) <= n(ledger.Infected),
				"severity is nested":         0 <= n(ledger.ICU) && n(ledger.ICU) <= n(ledger.Hospital) && n(ledger.Hospital) <= n(ledger.Symptomatic),
				"symptoms need an infection": n(ledger.Symptomatic) <= n(ledger.Infected),
				"beds are not overfilled":    n(ledger.Hospital) <= beds(hospital.Ward) && n(ledger.ICU) <= beds(hospital.ICU),
				"groups add up": across(result.Regions, ledger.Infected, day) == n(ledger.Infected) &&
					across(result.Breakdowns[0].Book, ledger.Dead, day) == n(ledger.Dead) &&
					across(result.Breakdowns[len(result.Breakdowns)-1].Book, ledger.NewInfections, day) == n(ledger.NewInfections),
			} {
				if !holds {
					t.Fatalf("seed %d, day %d: it is false that %s", seed, day, claim)
				}
			}
		}
	}
}

func TestNobodyIsLostWhenImmunityWanes(t *testing.T) {
	for seed := range 50 {
		scenario := arbitrary(t, seed)
		scenario.Course.Immunity = random.Uniform(1, 1+seed)
		result := finish(t, prepare(t, scenario).Start(sim.Replicate{Seed: seed}))
		for day := range scenario.Span.Days {
			n := func(count ledger.Count) int { return result.Nation.Count(count, 0, day) }
			if n(ledger.Susceptible)+n(ledger.Infected)+n(ledger.Recovered)+n(ledger.Dead) != scenario.People.Size() ||
				n(ledger.Infectious) > n(ledger.Infected) || n(ledger.Symptomatic) > n(ledger.Infected) || n(ledger.Recovered) < 0 {
				t.Fatalf("seed %d, day %d: the counts do not add up", seed, day)
			}
		}
	}
}

func across(book *ledger.Book, count ledger.Count, day int) (sum int) {
	for group := range book.Names {
		sum += book.Count(count, group, day)
	}
	return sum
}

func TestKeepingDetailChangesNothing(t *testing.T) {
	for seed := range 20 {
		model := prepare(t, arbitrary(t, seed))
		plain, detailed := finish(t, model.Start(sim.Replicate{})), finish(t, model.Start(sim.Replicate{Detail: true}))
		if !reflect.DeepEqual(plain.Nation, detailed.Nation) || !reflect.DeepEqual(plain.Episodes, detailed.Episodes) {
			t.Errorf("seed %d: the runs differ", seed)
		}
	}
}
