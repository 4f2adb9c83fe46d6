package builtins

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/dates"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/rule"
)

var scenarioParams = []call.Param{
	{Name: "population", Doc: "made by population(...)"},
	{Name: "contacts", Default: "default_contacts()", Doc: "a list of layers"},
	{Name: "disease", Default: "covid()", Doc: "made by covid(...) or seir(...)"},
	{Name: "start", Default: `"2020-03-02"`, Unit: "date", Doc: "the date of day 0"},
	{Name: "days", Default: "365", Unit: "days", Doc: "the length of a run"},
	{Name: "end", Default: "None", Unit: "date or day", Doc: "the last day, in place of days"},
	{Name: "infections", Default: "10", Unit: "people", Doc: "how many are infected on day 0, or a list of outbreak(...)"},
	{Name: "imports", Default: "0", Unit: "people per day, or a series", Doc: "how many are exposed elsewhere, on average; the susceptible are infected"},
	{Name: "variants", Default: "[]", Doc: "a list of variant(...)"},
	{Name: "economy", Default: "None", Doc: "made by sector_economy, town_economy or io_economy"},
	{Name: "rules", Default: "[]", Doc: "a list of schedule(...), trigger(...), tiers(...) and rule(...)"},
	{Name: "history", Default: "None", Doc: "made by history(...), to start in mid-epidemic"},
}

var scenarioBuiltin = &call.Builtin{
	Name:    "scenario",
	Doc:     "All that decides a run, apart from its seed. It never changes; replace derives another. It has the fields population, contacts, disease, economy, start, end, days and rules.",
	Params:  scenarioParams,
	Scope:   scopeOf(defaultContactsBuiltin, covidBuiltin),
	Example: `scenario(population(size = 10000), start = "2020-03-02", days = 180, infections = 20)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return scenarioParts{}.with(a, func(string) bool { return true })
	},
}

var replaceMethod = &call.Builtin{
	Name: "replace",
	Doc:  "A scenario like this one, but for the arguments given.",
	Params: each(scenarioParams, func(p call.Param) call.Param {
		p.Default = "None"
		return p
	}),
	Example: `scenario(population(size = 10000)).replace(days = 100)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return a.Receiver.(*scenarioValue).with(a, a.Passed)
	},
}

// scenarioParts are a scenario's arguments, as far as they can be read back.
type scenarioParts struct {
	population *populationValue
	contacts   []*layerValue
	disease    *diseaseValue
	span       calendar.Span
	outbreaks  []sim.Outbreak
	imports    calendar.Series
	variants   []sim.Variant
	economy    *economyValue
	rules      []*ruleValue
	history    *sim.History
}

// with returns the scenario that has the wanted arguments in place of its own.
func (p scenarioParts) with(a *call.Args, wanted func(name string) bool) (starlark.Value, error) {
	update(a, wanted, "population", &p.population, call.As[*populationValue]("a population"))
	update(a, wanted, "contacts", &p.contacts, call.List(toLayer))
	update(a, wanted, "disease", &p.disease, call.As[*diseaseValue]("a disease, made by covid(...) or seir(...)"))
	update(a, wanted, "start", &p.span.Start, dates.Convert)
	update(a, wanted, "days", &p.span.Days, call.Whole(1, mostDays))
	update(a, wanted, "infections", &p.outbreaks, call.List(toOutbreak))
	update(a, wanted, "imports", &p.imports, toImports)
	update(a, wanted, "variants", &p.variants, call.OrNone(toVariants))
	update(a, wanted, "economy", &p.economy, call.OrNone(call.As[*economyValue]("an economy, made by sector_economy, town_economy or io_economy")))
	update(a, wanted, "history", &p.history, call.OrNone(unwrap[*sim.History]("a history(...)")))
	update(a, wanted, "rules", &p.rules, call.OrNone(call.List(toRule)))
	if a.Given("end") {
		if a.Given("days") {
			return nil, errors.New("give days or end, not both")
		}
		p.span.Days = call.Get(a, "end", p.toLength)
	}
	if a.Err() != nil {
		return nil, a.Err()
	}
	scenario := sim.Scenario{
		People:    p.population.people,
		Course:    p.disease.part,
		Span:      p.span,
		Outbreaks: p.outbreaks,
		Imports:   p.imports,
		Variants:  p.variants,
		History:   p.history,
		Rules:     each(p.rules, func(r *ruleValue) rule.Rule { return r.part }),
	}
	for _, l := range p.contacts {
		switch part := l.part.(type) {
		case contact.Design:
			scenario.Contacts = append(scenario.Contacts, part)
		case *places.Kind:
			scenario.Places = append(scenario.Places, part)
		}
	}
	if p.economy != nil {
		scenario.Economy = p.economy.part
	}
	if size := float64(scenario.People.Size()); scenario.Economy != nil || scenario.Places != nil {
		what := "an economy"
		if scenario.Economy == nil {
			what = "the places"
		}
		if err := a.Host.Afford(fmt.Sprintf("%s of %.0f people", what, size), sim.PopulationBytes(size)+sim.EconomyBytes(size)); err != nil {
			return nil, err
		}
	}
	model, err := sim.Prepare(a.Host.Context, scenario, func(done, total int) { a.Host.Progress("settling the economy", done, total) })
	if err != nil {
		return nil, err
	}
	for _, warning := range model.Warnings {
		a.Host.Warn(warning)
	}
	return &scenarioValue{immutable{"scenario", p.describe(model)}, p, model}, nil
}

func update[T any](a *call.Args, wanted func(string) bool, name string, field *T, convert call.Converter[T]) {
	if wanted(name) {
		*field = call.Get(a, name, convert)
	}
}

func (p scenarioParts) toLength(end starlark.Value) (int, error) {
	when, err := toWhen(end)
	days := when.Day(p.span.Start, 0) + 1
	if err == nil && (days < 1 || days > mostDays) {
		return 0, fmt.Errorf("must be on or after start (%s), and within %d days of it", p.span.Start, mostDays)
	}
	return days, err
}

type scenarioValue struct {
	immutable
	scenarioParts
	model *sim.Model
}

var toScenario = call.As[*scenarioValue]("a scenario")

func (s *scenarioValue) AttrNames() []string {
	return []string{"contacts", "days", "disease", "economy", "end", "explain", "population", "replace", "rules", "start"}
}

func (s *scenarioValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "population":
		return s.population, nil
	case "contacts":
		return listOf(s.contacts), nil
	case "disease":
		return s.disease, nil
	case "economy":
		if s.economy == nil {
			return starlark.None, nil
		}
		return s.economy, nil
	case "start":
		return dates.Value(s.span.Start), nil
	case "end":
		return dates.Value(s.span.Date(s.span.Days - 1)), nil
	case "days":
		return starlark.MakeInt(s.span.Days), nil
	case "rules":
		return listOf(s.rules), nil
	case "explain":
		return explainMethod.Method(s), nil
	case "replace":
		return replaceMethod.Method(s), nil
	}
	return nil, noAttribute(s, name)
}
