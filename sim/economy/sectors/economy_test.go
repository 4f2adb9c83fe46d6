package sectors

import (
	"math"
	"testing"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

var weeksBurntIn int

func smallEconomy(t *testing.T) *economy.Settled {
	t.Helper()
	people, err := population.Synthesize(t.Context(), []population.Region{{Size: 3000, Ages: population.GermanAges()}}, random.Around(2),
		population.Society{Employment: population.AllAges(0.6), ClassSizes: random.Around(20), WorkplaceSizes: random.Around(10)})
	if err != nil {
		t.Fatal(err)
	}
	private := Sector{Productivity: 60, Spread: 0.1, Buffer: 0.002, Depreciation: 0.5, FixedCost: 0.05, CashTarget: 0.5}
	goods, food := private, private
	goods.Name, goods.Workforce, goods.Consumption = "goods", 0.62, 0.7
	food.Name, food.Workforce, food.Consumption, food.Essential = "food", 0.27, 0.3, true
	design := &Design{Meetings: Meetings{Workdays: calendar.EveryDay}, Rules: Rules{
		Sectors: []Sector{goods, food, {Name: "public", Workforce: 0.11, Productivity: 60}},
		BurnIn:  100, FirmSize: 13, LowerMarkup: 0.18, UpperMarkup: 0.25, DemandSmoothing: 0.5, StockOutBoost: 8, Payout: 0.7,
		HomeProductivity: 0.5, OpeningIncome: 1.07, IncomeSmoothing: 0.4, WealthTarget: 32, SavingSpeed: 0.025, EssentialCut: 0.01,
		PriceSensitivity: 16, Benefit: 0.6, Pension: 0.5, TaxSpeed: 0.05, Repayment: 0.002,
	}}
	settled, err := design.Settle(t.Context(), economy.Ground{People: people}, func(int, int) { weeksBurntIn++ })
	if err != nil {
		t.Fatal(err)
	}
	return settled
}

// arbitraryPolicy pulls each lever not at all, partly or fully.
func arbitraryPolicy(draws *random.Stream) *policy.Policy {
	var measures []policy.Measure
	for _, lever := range []policy.Lever{
		policy.Close, policy.WorkFromHome, policy.ReduceShopping, policy.ShortTimeWork, policy.Bailouts, policy.FreezeTax,
	} {
		strength := min(max(3*draws.Next().Unit()-1.5, 0), 1)
		measures = append(measures, policy.Measure{Lever: lever, Strength: calendar.Constant(strength), Pay: draws.Next().Unit()})
	}
	return policy.New("arbitrary", measures)
}

func TestMoneyAndPeopleAreConserved(t *testing.T) {
	const days = 365
	settled := smallEconomy(t)
	var bankruptcies, collapses, extinctions int
	for seed := range 60 {
		draws := random.Seed(seed).Stream()
		health := make([]disease.State, settled.People.Size())
		world := &policy.World{People: settled.People, Layers: settled.Layers, Support: settled.Support}
		effects, register := policy.NewEffects(world, health, draws.Next()), policy.NewRegister(settled.People.RegionSizes(), nil)
		deaths := 0
		e := settled.Start(economy.Surroundings{
			Key: draws.Next(), Health: health, Effects: effects, Bedridden: func() bool { return true }, Dead: func() int { return deaths },
		}).(*running)
		money, employers, dailyDeaths := e.money(), e.headcount.employers, []int{0, 1, 5, 200}[seed%4]
		var orders []policy.Order
		var gauges ledger.Gauges
		for day := range days {
			if day%30 == 0 {
				orders = []policy.Order{{Policy: arbitraryPolicy(draws), Region: ledger.Nationwide, Level: 1}}
			}
			if err := register.Take(day, orders); err != nil {
				t.Fatal(err)
			}
			if err := effects.Resolve(day, register); err != nil {
				t.Fatal(err)
			}
			for range dailyDeaths {
				health[draws.Next().Below(len(health))] = disease.Dead
				deaths++
			}
			e.Step(calendar.Moment{Day: day, Steps: 1})
			e.Record(day, &gauges)
			if drift := math.Abs(e.money()/money - 1); !(drift < 1e-8) {
				t.Fatalf("seed %d, day %d: money has drifted by %g", seed, day, drift)
			}
		}
		checkRolls(t, seed, e)
		for _, gauge := range gauges {
			for day, value := range gauge.Values {
				if math.IsNaN(value) || math.IsInf(value, 0) {
					t.Fatalf("seed %d: %s is %v on day %d", seed, gauge.Name, value, day)
				}
			}
		}
		bankruptcies += employers - e.headcount.employers
		if e.collapse != "" {
			collapses++
		}
		if e.living == 0 {
			extinctions++
		}
	}
	if bankruptcies == 0 || collapses == 0 || extinctions == 0 {
		t.Errorf("the hard cases did not all occur: %d bankruptcies, %d collapses, %d extinctions", bankruptcies, collapses, extinctions)
	}
}

// checkRolls fails unless each worker is on exactly the roll that their status implies.
func checkRolls(t *testing.T, seed int, e *running) {
	t.Helper()
	listed := map[population.ID]status{}
	note := func(people []population.ID, as status) {
		for _, person := range people {
			if listed[person] != outside {
				t.Fatalf("seed %d: person %d is listed twice", seed, person)
			}
			listed[person] = as
		}
	}
	for _, f := range e.firms {
		note(f.staff, employed)
		note(f.shortTime, onShortTime)
	}
	for _, m := range e.markets {
		note(m.jobless, unemployed)
	}
	for i, h := range e.households {
		if h.status != pensioned && h.status != listed[population.ID(i)] {
			t.Fatalf("seed %d: person %d has status %d, but is listed as %d", seed, i, h.status, listed[population.ID(i)])
		}
	}
}

func TestAnEqualEconomyIsBurntInOnce(t *testing.T) {
	smallEconomy(t)
	before := weeksBurntIn
	if smallEconomy(t); before == 0 || weeksBurntIn != before {
		t.Errorf("the burn-in reported %d weeks, and then %d more", before, weeksBurntIn-before)
	}
}
