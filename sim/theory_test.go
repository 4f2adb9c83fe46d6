package sim_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/rule"
)

// finalSize solves Kermack and McKendrick's z = 1 - (1 - seeded) exp(-r0 z).
func finalSize(r0, seeded float64) float64 {
	z := 1.0
	for range 1000 {
		z = 1 - (1-seeded)*math.Exp(-r0*z)
	}
	return z
}

func TestAttackRateSolvesTheFinalSizeEquation(t *testing.T) {
	const size, seeds, runs = 400_000, 200, 4
	everybody := adults(t, size, 1)
	cut := func(lever policy.Lever, by float64) policy.Measure {
		return policy.Measure{Lever: lever, Strength: calendar.Constant(by)}
	}
	for _, test := range []struct {
		name            string
		contacts        *random.Distribution
		probability, r0 float64
		measures        []policy.Measure
	}{
		{"R0 0.8", random.Poisson(10), 0.016, 0.8, nil},
		{"R0 1.3", random.Poisson(10), 0.026, 1.3, nil},
		{"R0 1.8", random.Poisson(10), 0.036, 1.8, nil},
		{"R0 2.5", random.Poisson(10), 0.05, 2.5, nil},
		{"R0 4", random.Poisson(10), 0.08, 4, nil},
		{"superspreading", random.NegativeBinomial(10, 0.2), 0.05, 2.5, nil},
		{"fewer contacts", random.Poisson(10), 0.05, 1.5, []policy.Measure{cut(policy.ReduceContacts, 0.4)}},
		{"less transmission", random.Poisson(10), 0.05, 1.75, []policy.Measure{cut(policy.ReduceTransmission, 0.3)}},
		{"both", random.Poisson(10), 0.08, 1.68, []policy.Measure{cut(policy.ReduceContacts, 0.4), cut(policy.ReduceTransmission, 0.3)}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			model := prepare(t, sim.Scenario{
				People: everybody, Course: seir(3, 5), Span: calendar.Span{Days: 600},
				Contacts:  []contact.Design{&contact.Mixing{Label: label("all"), Contacts: test.contacts, Probability: test.probability}},
				Outbreaks: []sim.Outbreak{{Count: seeds}}, Rules: []rule.Rule{always(test.measures...)},
			})
			mean := 0.0
			for number := range runs {
				mean += total(finish(t, model.Start(sim.Replicate{Number: number})), "attack_rate") / runs
			}
			want := finalSize(test.r0, float64(seeds)/size)
			if t.Logf("attack rate %.4f, theory %.4f", mean, want); math.Abs(mean-want) > 0.005 {
				t.Fail()
			}
		})
	}
}

// chainBinomial returns the Reed-Frost distribution of the number infected, when
// each of some infectious people is escaped with probability q.
func chainBinomial(susceptible, infectious int, q float64) []float64 {
	sizes := make([]float64, susceptible+1)
	if infectious == 0 || susceptible == 0 {
		sizes[0] = 1
		return sizes
	}
	generation := distuv.Binomial{N: float64(susceptible), P: 1 - math.Pow(q, float64(infectious))}
	for next := range sizes {
		for later, p := range chainBinomial(susceptible-next, next, q) {
			sizes[next+later] += generation.Prob(float64(next)) * p
		}
	}
	return sizes
}

func TestHouseholdOutbreaksAreChainBinomial(t *testing.T) {
	const runs, infectious, probability = 6000, 3, 0.12
	for _, test := range []struct {
		size int
		cut  float64
	}{{2, 0}, {3, 0}, {5, 0}, {5, 0.4}} {
		t.Run(fmt.Sprint(test), func(t *testing.T) {
			t.Parallel()
			model := prepare(t, sim.Scenario{
				People: adults(t, 3*test.size, test.size), Course: seir(1, infectious), Span: calendar.Span{Days: 20},
				Contacts:  []contact.Design{&contact.Groups{Label: label("home"), By: "household", Contacts: math.Inf(1), Probability: probability}},
				Outbreaks: []sim.Outbreak{{Count: 1}},
				Rules:     []rule.Rule{always(policy.Measure{Lever: policy.ReduceContacts, Strength: calendar.Constant(test.cut)})},
			})
			observed := make([]float64, test.size)
			for number := range runs {
				observed[int(total(finish(t, model.Start(sim.Replicate{Number: number})), "infections"))-1]++
			}
			expected := chainBinomial(test.size-1, 1, math.Pow(1-probability*(1-test.cut), infectious))
			for i := range expected {
				expected[i] *= runs
			}
			p := distuv.ChiSquared{K: float64(test.size - 1)}.Survival(stat.ChiSquare(observed, expected))
			if t.Logf("observed %v, expected %.0f: p = %.3f", observed, expected, p); p < 0.001 {
				t.Fail()
			}
		})
	}
}
