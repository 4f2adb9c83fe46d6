package builtins

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/economy/sectors"
	"github.com/cordon-sim/cordon/sim/random"
)

type economyValue = opaque[economy.Design]

var toContacts = toDistribution(0, random.Poisson)

// The defaults are those of Basurto, Dawid, Harting, Hepp and Kohlweyer (2022),
// except for meetings and home working, which suit the default layers.
var sectorEconomyBuiltin = &call.Builtin{
	Name: "sector_economy",
	Doc: "A closed economy of firms, households and a government, for any scenario. Every adult has a purse, and those outside the " +
		`workforce draw a pension. Its layer "firms" replaces groups by workplace, and each private sector's shops are a layer of its name.`,
	Params: []call.Param{
		{Name: "sectors", Doc: "a list of sector(...)", Default: `[
    sector("manufacturing", 0.1186, consumption = 0.21, productivity = 97, spread = 0.1, buffer = 0.025 / 7, depreciation = 0.01, fixed_cost = 0.0752, cash_target = 1, opening_demand = 1700),
    sector("service", 0.442, consumption = 0.5, productivity = 62, spread = 0.05, buffer = 0.0075 / 7, depreciation = 1, contacts = uniform(0, 28), opening_demand = 1000),
    sector("food", 0.331, consumption = 0.29, productivity = 48, spread = 0.1, buffer = 0.0125 / 7, depreciation = 0.5, essential = True, opening_demand = 600),
    sector("public", 0.1084, consumption = 0, productivity = 62, spread = 0),
]`},
		{Name: "work_contacts", Default: "6", Unit: "per day", Doc: "colleagues met, as a mean or a distribution"},
		{Name: "work_probability", Default: "0.03", Unit: "per contact", Doc: "of infection at work"},
		{Name: "weekdays", Default: `"mon-fri"`, Doc: "the working days"},
		{Name: "shop_probability", Default: "0.01", Unit: "per contact", Doc: "of infection in shops"},
		{Name: "home_productivity", Default: "0.8", Unit: "share", Doc: "of a day's output that is made when working from home"},
		{Name: "firm_size", Default: "13.5", Unit: "workers", Doc: "the mean when the burn-in starts"},
		{Name: "lower_markup", Default: "0.18", Doc: "on cost, for a firm without market share"},
		{Name: "upper_markup", Default: "0.25", Doc: "on cost, for a monopoly"},
		{Name: "demand_smoothing", Default: "0.5", Unit: "share", Doc: "the weight of last week's sales in expected demand"},
		{Name: "stock_out_boost", Default: "8", Doc: "multiplies the buffer of a firm that sold out"},
		{Name: "payout", Default: "0.7", Unit: "share", Doc: "of profit that is paid out while cash is below its target; above, all is"},
		{Name: "opening_income", Default: "1.067", Doc: "all net income at the outset, over all wages at full employment; " +
			"it fixes the amount of money, and more means less unemployment"},
		{Name: "income_smoothing", Default: "0.4", Unit: "share", Doc: "the weight of the latest week in habitual income"},
		{Name: "wealth_target", Default: "32", Unit: "weeks of income", Doc: "the savings that households aim for"},
		{Name: "saving_speed", Default: "0.025", Unit: "share", Doc: "of the gap to that target that is closed each week"},
		{Name: "essential_cut", Default: "0.01", Unit: "share", Doc: "the most by which spending on essentials falls in a week"},
		{Name: "price_sensitivity", Default: "16", Doc: "a shopper compares four firms, whose odds fall with their price to this power"},
		{Name: "benefit", Default: "0.6", Unit: "share", Doc: "of their wage that the unemployed get"},
		{Name: "pension", Default: "0.5", Unit: "share", Doc: "of the sectors' mean wage"},
		{Name: "tax_speed", Default: "0.05", Unit: "share", Doc: "of the gap to a balancing tax rate that is closed each week"},
		{Name: "repayment", Default: "1 / 520", Unit: "share", Doc: "of the public debt that this rate repays each week"},
		{Name: "burn_in", Default: "328", Unit: "weeks", Doc: "simulated once, without a virus, for all runs"},
		{Name: "seed", Default: "1", Doc: "decides the burn-in; the seed of a run does not"},
		{Name: "meet_self", Default: "False", Doc: "count oneself among the colleagues, which wastes some contacts"},
		{Name: "round_contacts_up", Default: "False", Doc: "round the contacts in shops up, not at random"},
		{Name: "idle_firms_in_gdp", Default: "False", Doc: "count the fixed costs of firms without staff as output"},
	},
	Scope:   scopeOf(sectorBuiltin, uniformBuiltin),
	Example: `scenario(population(size = 5000), economy = sector_economy(home_productivity = 0.9))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		design := &sectors.Design{Rules: readEconomicRules(a), Meetings: sectors.Meetings{
			Colleagues:      call.Get(a, "work_contacts", toContacts),
			Workdays:        call.Get(a, "weekdays", toWeekdays),
			MeetSelf:        call.Get(a, "meet_self", call.Bool),
			RoundUp:         call.Get(a, "round_contacts_up", call.Bool),
			WorkProbability: call.Get(a, "work_probability", call.Share),
			ShopProbability: call.Get(a, "shop_probability", call.Share),
		}}
		for _, s := range call.Get(a, "sectors", toSectors) {
			design.Sectors, design.Meetings.Shoppers = append(design.Sectors, s.Sector), append(design.Meetings.Shoppers, s.contacts)
		}
		if err := design.Validate(); err != nil {
			return nil, err
		}
		return wrap[economy.Design](a, "economy", design)
	},
}

func readEconomicRules(a *call.Args) sectors.Rules {
	share := func(name string) float64 { return call.Get(a, name, call.Share) }
	between := func(name string, low, high float64) float64 { return call.Get(a, name, call.Between(low, high)) }
	return sectors.Rules{
		Seed:             call.Get(a, "seed", toSeed),
		BurnIn:           call.Get(a, "burn_in", call.Whole(20, 5200)),
		FirmSize:         between("firm_size", 1, 1e6),
		LowerMarkup:      between("lower_markup", 0, 10),
		UpperMarkup:      between("upper_markup", 0, 10),
		DemandSmoothing:  share("demand_smoothing"),
		StockOutBoost:    between("stock_out_boost", 0, 1000),
		Payout:           share("payout"),
		HomeProductivity: share("home_productivity"),
		IdleFirmsInGDP:   call.Get(a, "idle_firms_in_gdp", call.Bool),
		OpeningIncome:    between("opening_income", 0.01, 100),
		IncomeSmoothing:  share("income_smoothing"),
		WealthTarget:     between("wealth_target", 0, 1000),
		SavingSpeed:      share("saving_speed"),
		EssentialCut:     share("essential_cut"),
		PriceSensitivity: between("price_sensitivity", 0, 100),
		Benefit:          share("benefit"),
		Pension:          share("pension"),
		TaxSpeed:         share("tax_speed"),
		Repayment:        share("repayment"),
	}
}

type sector struct {
	sectors.Sector
	contacts *random.Distribution
}

var sectorBuiltin = &call.Builtin{
	Name: "sector",
	Doc:  `One sector of a sector_economy. Workers get its name as their attribute "sector", unless the population has that already.`,
	Params: []call.Param{
		{Name: "name", Doc: "the sector's name"},
		{Name: "workforce", Unit: "share", Doc: "of all workers"},
		{Name: "consumption", Unit: "share", Doc: "of all spending; 0 makes the sector public, with wages paid by the state"},
		{Name: "productivity", Default: "62", Doc: "a worker's output, in thousands of euros a year"},
		{Name: "spread", Default: "0.1", Unit: "share", Doc: "by which a firm's productivity can differ from that"},
		{Name: "buffer", Default: "0.002", Unit: "share", Doc: "of expected demand that is produced on top of it"},
		{Name: "depreciation", Default: "0.5", Unit: "share", Doc: "of unsold stock that perishes each week"},
		{Name: "fixed_cost", Default: "0.048", Unit: "share", Doc: "of the highest wage bill that a firm has had"},
		{Name: "cash_target", Default: "0.5", Unit: "weeks of revenue", Doc: "the cash that a firm aims for"},
		{Name: "essential", Default: "False", Doc: "households cut their spending here only slowly"},
		{Name: "opening_demand", Default: "None", Doc: "what a firm expects to sell in the first week of the burn-in; by default, what the mean staff makes"},
		{Name: "contacts", Default: "uniform(0, 10)", Unit: "per trip", Doc: "other shoppers met in normal times; it scales with the day's crowd"},
	},
	Scope:   scopeOf(uniformBuiltin),
	Example: `sector_economy(sectors = [sector("goods", 0.89, consumption = 1), sector("state", 0.11, consumption = 0)])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "sector", sector{sectors.Sector{
			Name:          call.Get(a, "name", toName),
			Workforce:     call.Get(a, "workforce", call.Share),
			Consumption:   call.Get(a, "consumption", call.Share),
			Productivity:  call.Get(a, "productivity", call.Between(0.001, 1e6)),
			Spread:        call.Get(a, "spread", call.Between(0, 0.9)),
			Buffer:        call.Get(a, "buffer", call.Between(0, 0.9)),
			Depreciation:  call.Get(a, "depreciation", call.Share),
			FixedCost:     call.Get(a, "fixed_cost", call.Share),
			CashTarget:    call.Get(a, "cash_target", call.Between(0, 1000)),
			OpeningDemand: call.Optional(a, "opening_demand", call.Between(0, 1e12)),
			Essential:     call.Get(a, "essential", call.Bool),
		}, call.Get(a, "contacts", toContacts)})
	},
}

func toSectors(value starlark.Value) ([]sector, error) {
	all, err := call.List(unwrap[sector]("a sector(...)"))(value)
	if err != nil {
		return nil, err
	}
	if len(all) > sectors.MostSectors {
		return nil, fmt.Errorf("there can be at most %d", sectors.MostSectors)
	}
	workforce := each(all, func(s sector) float64 { return s.Workforce })
	consumption := each(all, func(s sector) float64 { return s.Consumption })
	if err := addUp(workforce); err != nil {
		return nil, fmt.Errorf("workforce: %w", err)
	}
	if err := addUp(consumption); err != nil {
		return nil, fmt.Errorf("consumption: %w", err)
	}
	for i := range all {
		all[i].Workforce, all[i].Consumption = workforce[i], consumption[i]
	}
	return all, nil
}
