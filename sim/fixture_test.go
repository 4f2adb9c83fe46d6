package sim_test

import (
	"math"
	"testing"

	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/rule"
)

// adults returns people aged 30, in households of one size.
func adults(t testing.TB, size, householdSize int) *population.Population {
	t.Helper()
	return people(t, []population.Region{{Name: "all", Size: size, Ages: &population.ByAge{30: 1}}}, random.Around(float64(householdSize)))
}

func people(t testing.TB, regions []population.Region, households *random.Distribution) *population.Population {
	t.Helper()
	p, err := population.Synthesize(t.Context(), regions, households, population.Society{
		Employment: population.AllAges(0.6), ClassSizes: random.Around(20), WorkplaceSizes: random.Uniform(2, 20),
	})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func seir(latent, infectious float64) *disease.Course {
	return &disease.Course{
		Steps:  1,
		Latent: random.Around(latent), Infectious: random.Around(infectious), Onset: random.Around(0),
		Detection: disease.Detection{Share: 1, Delay: random.Around(0)},
	}
}

func label(name string) contact.Label {
	return contact.Label{Name: name, Setting: name, Weekdays: calendar.EveryDay}
}

func always(measures ...policy.Measure) rule.Rule {
	return &rule.Schedule{Policy: policy.New("always", measures), Weekdays: calendar.EveryDay}
}

func prepare(t testing.TB, scenario sim.Scenario) *sim.Model {
	t.Helper()
	model, err := sim.Prepare(t.Context(), scenario, func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func finish(t testing.TB, run *sim.Run) *sim.Result {
	t.Helper()
	for !run.Done() {
		if err := run.Step(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	return run.Result()
}

func total(result *sim.Result, name string) float64 {
	for _, total := range result.Totals {
		if total.Name == name {
			return total.Value
		}
	}
	return math.NaN()
}
