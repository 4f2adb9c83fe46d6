package builtins

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dated"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/economy/inputoutput"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const bySector = "or a dict by sector"

var technologyParams = []call.Param{
	{Name: "substitution", Default: "0.5", Unit: "share", Doc: "at 0, the scarcest input decides a sector's output; at 1, any input can replace another"},
	{Name: "tax", Default: "1", Doc: "multiplies the taxes on products and production"},
	{Name: "double_sick_pay", Default: "False", Doc: "pay the ill twice, as the original program does"},
	{Name: "floor_demand", Default: "True", Doc: "take final demand below zero as zero; otherwise such a day is infeasible"},
}

func readTechnology(a *call.Args) (inputoutput.Technology, error) {
	accounts := call.Get(a, "table", call.As[*ioTableValue]("an io_table(...)"))
	t := inputoutput.Technology{
		Substitution: call.Get(a, "substitution", call.Share), Tax: call.Get(a, "tax", call.Between(0, 100)),
		DoubleSickPay: call.Get(a, "double_sick_pay", call.Bool), FloorDemand: call.Get(a, "floor_demand", call.Bool),
	}
	if a.Err() != nil {
		return t, a.Err()
	}
	t.Table = accounts.table
	return t, t.Check()
}

// The defaults are those of AdaptER-Covid19 (2020), most of them its placeholders.
var ioEconomyBuiltin = &call.Builtin{
	Name: "io_economy",
	Doc: "A national input-output economy, for any scenario: production by a daily linear program, firms that run out of cash, households in debt, and fear. " +
		`Workers get the attribute "sector". It is for comparing scenarios, not for forecasts. A dict by sector may leave some to the default.`,
	Params: slices.Concat([]call.Param{
		{Name: "table", Default: "io_table()", Doc: "the accounts; by default illustrative ones, which mark every result"},
		{Name: "health", Default: "None", Doc: "in place of the scenario's epidemic, a table with date or day, perhaps region, and the shares ill and dead (so far)"},
		{Name: "ill", Default: "None", Doc: `who cannot work: the "symptomatic", the "infectious" or all the "infected"; by default the first, or the second if the disease has no symptoms`},
		{Name: "home_productivity", Default: "0.3", Unit: "share, " + bySector, Doc: "of a day's work that is done when working from home"},
		{Name: "growth", Default: "0.01", Unit: "a year", Doc: "of the trend"},
		{Name: "fear", Default: "[0.3, 4, 1000]", Doc: "the weights of a full lockdown, the share ill, and the day's rise in the share dead"},
		{Name: "full_lockdown", Default: "0.9", Unit: "share", Doc: "of workers who are kept from work in one"},
		{Name: "fear_contacts", Default: "0", Doc: "leisure and shopping contacts fall by this times the fear, which is from 0 to 1"},
		{Name: "job_contacts", Default: "False", Doc: "the furloughed and the unemployed stay away from work"},
		{Name: "firms", Doc: "for each band of size, its least staff, and a sector's firms and employees in it; from 250 staff, firms are large",
			Default: `{
    0: [250000, 250000], 1: [8000, 20000], 2: [40004, 100000], 5: [15000, 100000], 10: [8000, 100000], 20: [4000, 120000],
    50: [1000, 90000], 100: [500, 75000], 200: [100, 25000], 250: [200, 75000], 500: [200, 500000],
}`},
		{Name: "large_share", Default: "0.5", Unit: "share, " + bySector, Doc: "of turnover that is with large firms"},
		{Name: "cash_days", Default: "20", Unit: "days of costs, " + bySector, Doc: "the median cash of small firms"},
		{Name: "cash_months", Default: "18", Unit: "months of surplus", Doc: "the mean cash of large firms"},
		{Name: "cash_shape", Default: "1.4", Doc: "of the log-logistic distribution of cash; smaller is more uneven"},
		{Name: "vulnerability", Default: "1", Unit: "weight, " + bySector, Doc: "a sector's claim to grants"},
		{Name: "sample", Default: "200", Unit: "firms", Doc: "that stand for each band of each sector"},
		{Name: "credit_score", Default: "800", Doc: "the mean, at the start"},
		{Name: "credit_sd", Default: "200", Doc: "its standard deviation"},
		{Name: "insolvent_below", Default: "300", Doc: "the score that counts as insolvency"},
		{Name: "credit_weights", Default: "[5, 20]", Doc: "the points for each unit of the day's change in a household's balance, and of its debt"},
		{Name: "seed", Default: "1", Doc: "decides the sample of firms, and who works in which sector"},
	}, technologyParams),
	Scope: scopeOf(ioTableBuiltin),
	Example: `national = io_economy(home_productivity = 0.7, fear_contacts = 1)
print(scenario(population(size = 10000), economy = national))`,
	Run: func(a *call.Args) (starlark.Value, error) {
		technology, err := readTechnology(a)
		if err != nil {
			return nil, err
		}
		number := func(name string, low, high float64) float64 { return call.Get(a, name, call.Between(low, high)) }
		perSector := func(name string, convert call.Converter[float64]) []float64 {
			return call.Get(a, name, toBySector(technology.Names(), a.Default(name), convert))
		}
		fear, credit := call.Get(a, "fear", toNumbers(3, call.NonNegative)), call.Get(a, "credit_weights", toNumbers(2, call.NonNegative))
		if a.Err() != nil {
			return nil, a.Err()
		}
		design := &inputoutput.Design{
			Technology: technology, HomeProductivity: perSector("home_productivity", call.Share), Growth: number("growth", -0.5, 0.5),
			FearOfLockdown: fear[0], FearOfIllness: fear[1], FearOfDeaths: fear[2], FullLockdown: number("full_lockdown", 0.01, 1),
			Ill: call.Optional(a, "ill", call.OneOf("choice", "symptomatic", "infectious", "infected")), Health: call.Optional(a, "health", toHealth),
			FearContacts: number("fear_contacts", 0, 100), JobContacts: call.Get(a, "job_contacts", call.Bool),
			Firms: inputoutput.Firms{
				SizeBands: call.Get(a, "firms", toSizeBands), LargeShare: perSector("large_share", call.Share),
				CashDays: perSector("cash_days", call.Between(0, mostDays)), Vulnerability: perSector("vulnerability", toMoney),
				CashMonths: number("cash_months", 0, 1200), CashShape: number("cash_shape", 1.01, 100),
				Sample: call.Get(a, "sample", call.Whole(1, 10_000)), Seed: call.Get(a, "seed", toSeed),
			},
			Credit: inputoutput.Credit{
				Mean: number("credit_score", -1e9, 1e9), Deviation: number("credit_sd", 1e-9, 1e9), Threshold: number("insolvent_below", -1e9, 1e9),
				PerChange: credit[0], PerDebt: credit[1],
			},
		}
		if drift := technology.Drift(); drift > 0.005 {
			a.Host.Warn(fmt.Sprintf("%s: io_economy: even without a shock, some sector's GDP is off by %.2g%% of its output; lower substitution, or leave tax at 1", a.Origin(), 100*drift))
		}
		text := a.String()
		if technology.Illustrative {
			text = "illustrative " + text
		}
		return &economyValue{immutable{"economy", text}, economy.Design(design)}, nil
	},
}

func toBySector(names []string, usual starlark.Value, convert call.Converter[float64]) call.Converter[[]float64] {
	return func(value starlark.Value) ([]float64, error) {
		if value.Type() != "dict" {
			all, err := convert(value)
			return slices.Repeat([]float64{all}, len(names)), err
		}
		values, _ := toBySector(names, nil, convert)(usual)
		entries, err := call.Dict(toLabel, convert)(value)
		for _, entry := range entries {
			if !slices.Contains(names, entry.Key) {
				return nil, suggest.Unknown("sector", entry.Key, names)
			}
			values[slices.Index(names, entry.Key)] = entry.Value
		}
		return values, err
	}
}

func toSizeBands(value starlark.Value) ([]inputoutput.SizeBand, error) {
	const mostBands = 50
	entries, err := call.Dict(call.Whole(0, 1e9), toNumbers(2, call.Between(1, 1e9)))(value)
	if err == nil && (len(entries) == 0 || len(entries) > mostBands) {
		return nil, fmt.Errorf("give from 1 to %d bands", mostBands)
	}
	slices.SortFunc(entries, func(a, b call.Entry[int, []float64]) int { return a.Key - b.Key })
	return each(entries, func(e call.Entry[int, []float64]) inputoutput.SizeBand {
		return inputoutput.SizeBand{Staff: float64(e.Key), Firms: e.Value[0], Employees: e.Value[1]}
	}), err
}

func toHealth(value starlark.Value) ([]inputoutput.HealthReport, error) {
	source, err := tables.Convert(value)
	if err != nil {
		return nil, err
	}
	if !source.Has("ill") || !source.Has("dead") || source.Len() == 0 {
		return nil, errors.New("want rows, and the columns ill and dead, as shares of the people")
	}
	h, regions := headers{table: source}, make([]string, source.Len())
	days, dayErr := readDays(source)
	ill, illErr := readColumn(h, "ill", call.Share)
	dead, deadErr := readColumn(h, "dead", call.Share)
	if h.has("region") {
		regions, err = readColumn(h, "region", toLabel)
	}
	if err := cmp.Or(dayErr, illErr, deadErr, err); err != nil {
		return nil, err
	}
	reports := make([]inputoutput.HealthReport, source.Len())
	for row := range reports {
		reports[row] = inputoutput.HealthReport{When: days[row], Region: regions[row], Ill: ill[row], Dead: dead[row]}
	}
	return reports, nil
}

func readDays(source *table.Table) ([]calendar.When, error) {
	if source.Has("day") && !source.Has("date") {
		return readColumn(headers{table: source}, "day", toWhen)
	}
	column, err := dated.Column(source)
	if err != nil {
		return nil, err
	}
	return readColumn(headers{table: source}, column.Name(), toWhen)
}
