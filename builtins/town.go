package builtins

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/economy/town"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// The defaults in this file are those of Mellacher (2020), tables 5 to 9.
var townPopulationBuiltin = &call.Builtin{
	Name: "town_population",
	Doc: "A population that is built from professions and types of household, which people have as the attributes profession and residence. " +
		"The defaults describe Germany.",
	Params: []call.Param{
		{Name: "size", Default: "82000", Unit: "people", Doc: "how many"},
		{Name: "professions", Doc: "the share of each. A child is under 20, a pensioner 65 or more, and an owner of firms 20 or more; all others are workers in between",
			Default: `{"child": 17.57, "blue_collar": 20.24, "white_collar": 23.96, "service": 2.69, "teacher": 6.62, "health_care": 6.42, "pensioner": 21.5, "owner": 1}`},
		{Name: "unemployment", Unit: "share, by profession", Doc: `of workers, whose occupation is then "inactive"; it applies to the professions that there are`,
			Default: `{"blue_collar": 0.107, "white_collar": 0.055, "service": 0.174, "teacher": 0.088, "health_care": 0.03}`},
		{Name: "ages", Default: "None", Doc: "a dict from age band to share, which shapes the ages within each profession; by default, Germany's"},
		{Name: "households", Doc: "the share of each type. Children are dealt at random to the types with children, and spare adults to the intergenerational",
			Default: `{"single": 13.8, "single_with_children": 6.2, "couple": 17.3, "couple_with_children": 29.2, "intergenerational": 4.2, ` +
				`"intergenerational_with_children": 1.5, "single_pensioner": 15.9, "pensioner_couple": 11.9}`},
		{Name: "households_per_person", Default: "0.5", Doc: "the number that those shares are of; pensioners on their own get as many as they fill"},
		{Name: "with_younger", Default: "0.153", Unit: "share", Doc: "of pensioners who live in intergenerational households"},
		{Name: "in_retirement_homes", Default: "0.045", Unit: "share", Doc: `of pensioners, whose residence is "retirement_home"; each home is one household`},
		{Name: "people_per_retirement_home", Default: "5674", Unit: "people", Doc: "of any age"},
		classSizeParam, workplaceSizeParam, attributesParam, populationSeedParam,
	},
	Example: `print(town_population(size = 10000).people.head(10))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		t := population.Town{
			Size: call.Get(a, "size", call.Whole(1, population.MaxSize)), Ages: *population.GermanAges(), Trades: call.Get(a, "professions", toTrades),
			WithYounger: call.Get(a, "with_younger", call.Share), InRetirementHomes: call.Get(a, "in_retirement_homes", call.Share),
			PeoplePerRetirementHome: call.Get(a, "people_per_retirement_home", call.Between(1, population.MaxSize)),
		}
		if a.Given("ages") {
			t.Ages = *call.Get(a, "ages", toAgeShares)
		}
		perPerson := call.Get(a, "households_per_person", call.Share)
		for i, share := range call.Get(a, "households", toHouseholdShares) {
			t.Households[i] = perPerson * share
		}
		unemployment, society := call.Get(a, "unemployment", call.Dict(toName, call.Share)), readSociety(a)
		if a.Err() != nil {
			return nil, a.Err()
		}
		names := each(t.Trades, func(trade population.Trade) string { return trade.Name })
		for _, entry := range unemployment {
			if i := slices.Index(names, entry.Key); i >= 0 {
				t.Trades[i].Unemployment = entry.Value
			} else if a.Passed("unemployment") {
				return nil, fmt.Errorf("unemployment: %w", suggest.Unknown("profession", entry.Key, names))
			}
		}
		if t.WithYounger+t.InRetirementHomes > 1 {
			return nil, errors.New("with_younger and in_retirement_homes are shares of the same pensioners, and add up to more than 1")
		}
		if err := a.Host.Afford(count(t.Size, "person", "people"), 2*sim.PopulationBytes(float64(t.Size))); err != nil {
			return nil, err
		}
		people, err := population.Found(a.Host.Context, t, society)
		if err != nil {
			return nil, err
		}
		return newPopulationValue(people), nil
	},
}

func toTrades(value starlark.Value) (trades []population.Trade, err error) {
	names, shares, err := toShares(value, toName)
	for i, name := range names {
		trades = append(trades, population.Trade{Name: name, Share: shares[i]})
	}
	return trades, err
}

func toHouseholdShares(value starlark.Value) ([]float64, error) {
	types := population.HouseholdTypes()
	names, shares, err := toShares(value, call.OneOf("type of household", types...))
	all := make([]float64, len(types))
	for i, name := range names {
		all[slices.Index(types, name)] = shares[i]
	}
	return all, err
}

var townEconomyBuiltin = &call.Builtin{
	Name: "town_economy",
	Doc: "The economy of a town_population, whose firms are its places. Goods are sold every working day, guests pay where they go, " +
		"and firms hire and dismiss by their profit. Money is counted in a service worker's daily wage.",
	Params: []call.Param{
		{Name: "jobs", Doc: "a list of job(...)", Default: `[
    job("blue_collar", "factories", wage = 1.28, net_wage = 0.81, productivity = 1),
    job("white_collar", "offices", wage = 1.77, net_wage = 1.05, productivity = 1.77 / 1.28),
    job("service", "venues", wage = 1, net_wage = 0.66),
    job("teacher", "schools", wage = 1.39, net_wage = 0.86),
    job("health_care", "hospitals", wage = 1.49, net_wage = 0.91),
]`},
		{Name: "transfers", Default: `{"child": 0.08, "pensioner": 0.32}`, Unit: "per working day", Doc: "what the state pays to the other professions"},
		{Name: "fiscal", Default: `"fixed"`, Doc: `what the state spends on goods, unless a measure says otherwise: a "fixed" sum, or under "zero_deficit", its funds`},
		{Name: "profit_rate", Default: "0.4", Doc: "that firms expect, on their costs"},
		{Name: "profit_buffer", Default: "0.1", Doc: "a firm hires or dismisses a worker when a week's profit rate is further off than this"},
		{Name: "rent_tax", Default: "0.45", Unit: "share", Doc: "of what firms pay out to their owners"},
		{Name: "benefit", Default: "0.6", Unit: "share", Doc: "of their net wage that the unemployed get"},
		{Name: "sick_pay", Default: "1", Unit: "share", Doc: "likewise, for the sick"},
		{Name: "quarantine_pay", Default: "1", Unit: "share", Doc: "likewise, for those in isolation or whose workplace is closed"},
		{Name: "care_pay", Default: "0.67", Unit: "share", Doc: "likewise, for those who stay at home with a child"},
		{Name: "home_productivity", Default: "1", Unit: "share", Doc: "of a day's output that is made when working from home"},
		{Name: "care_productivity", Default: "0.8", Unit: "share", Doc: "of that, beside a young child who is kept from school"},
		{Name: "overdraft", Default: "False", Doc: "people keep to their budget even if it exceeds their funds"},
		{Name: "splash", Default: "0.4", Unit: "share", Doc: "of their remaining leisure savings that guests spend on top of the price"},
		{Name: "eagerness", Default: "2", Doc: "the appeal of places that charge is this many times what people can afford"},
		{Name: "busy", Default: "0.75", Unit: "share", Doc: "of its capacity, above which a place raises its price; as far below full, it lowers it"},
		{Name: "price_step", Default: "0.02", Unit: "share", Doc: "by which it does so each week"},
		{Name: "full_step", Default: "0.05", Unit: "share", Doc: "by which it raises the price instead, if it is that busy for its limit"},
	},
	Scope: scopeOf(jobBuiltin),
	Example: `load("@cordon/covid_town.star", "covid_town")
lean = town_economy(quarantine_pay = 0.6)
print(covid_town(size = 25000).replace(economy = lean))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		share := func(name string) float64 { return call.Get(a, name, call.Share) }
		design := &town.Design{
			Jobs:        call.Get(a, "jobs", call.List(unwrap[town.Job]("a job(...)"))),
			ZeroDeficit: call.Get(a, "fiscal", call.OneOf("fiscal rule", "fixed", "zero_deficit")) == "zero_deficit",
			ProfitRate:  call.Get(a, "profit_rate", call.Between(0, 10)), Buffer: call.Get(a, "profit_buffer", call.Between(0, 10)), RentTax: share("rent_tax"),
			Benefit: share("benefit"), SickPay: share("sick_pay"), QuarantinePay: share("quarantine_pay"), CarePay: share("care_pay"),
			HomeProductivity: share("home_productivity"), CareProductivity: share("care_productivity"),
			Overdraft: call.Get(a, "overdraft", call.Bool), Splash: share("splash"), Eagerness: call.Get(a, "eagerness", call.Between(0.01, 100)),
			Busy: call.Get(a, "busy", call.Between(0.5, 1)), PriceStep: share("price_step"), FullStep: share("full_step"),
		}
		for _, entry := range call.Get(a, "transfers", call.Dict(toName, toMoney)) {
			design.Transfers = append(design.Transfers, town.Transfer{Profession: entry.Key, Amount: entry.Value})
		}
		return wrap[economy.Design](a, "economy", design)
	},
}

var toMoney = call.Between(0, 1e9)

var jobBuiltin = &call.Builtin{
	Name: "job",
	Doc:  "The work of one profession in a town_economy. Its places sell visits if they have guests, and goods if it has a productivity; otherwise the state pays.",
	Params: []call.Param{
		{Name: "profession", Doc: "of a town_population"},
		{Name: "places", Doc: "the name of the layer whose staff they are"},
		{Name: "wage", Unit: "per shift", Doc: "before tax"},
		{Name: "net_wage", Unit: "per shift", Doc: "after tax"},
		{Name: "productivity", Default: "0", Unit: "goods per shift", Doc: "of a worker"},
	},
	Example: `job("blue_collar", "factories", wage = 1.28, net_wage = 0.81, productivity = 1)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		wage := call.Get(a, "wage", call.Between(1e-9, 1e9))
		return wrap(a, "job", town.Job{
			Profession: call.Get(a, "profession", toName), Places: call.Get(a, "places", toName),
			Wage: wage, NetWage: call.Get(a, "net_wage", call.Between(0, wage)), Productivity: call.Get(a, "productivity", toMoney),
		})
	},
}
