package builtins

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/builtins/internal/tables"
	"github.com/cordon-sim/cordon/sim/population"
)

var toSeed = call.Whole(-1<<53, 1<<53)

var (
	classSizeParam     = call.Param{Name: "class_size", Default: "23", Unit: "pupils", Doc: "a number or a distribution; a class has one age and one region"}
	workplaceSizeParam = call.Param{Name: "workplace_size", Default: "{2: 0.3, 5: 0.3, 10: 0.2, 25: 0.15, 100: 0.05}", Unit: "workers",
		Doc: "a number, or the share of workplaces of each size"}
	attributesParam     = call.Param{Name: "attributes", Default: "{}", Doc: "a dict from name to a share (True or False), a dict of shares, or attribute(...) or a list of those"}
	populationSeedParam = call.Param{Name: "seed", Default: "1", Doc: "decides who is who; the seed of a run does not"}
)

var populationBuiltin = &call.Builtin{
	Name: "population",
	Doc: "People with an age, household, region, occupation, school class or workplace, and attributes of your own. " +
		"The defaults describe Germany. It has the fields size, regions and people, a table with a row for each.",
	Params: []call.Param{
		{Name: "size", Default: "None", Unit: "people", Doc: "100000, unless regions or people say otherwise"},
		{Name: "regions", Default: "1", Doc: "a count, a list of names, a dict from name to share or head count, " +
			"or a table with the columns region, population and, optionally, age"},
		{Name: "scale", Default: "1", Doc: "how many people of the head counts in regions one simulated person stands for"},
		{Name: "ages", Default: "None", Doc: `a dict from age band to share, like {"0-17": 0.2, "18+": 0.8}; by default, Germany's`},
		{Name: "households", Default: "{1: 39.86, 2: 34.98, 3: 12.7, 4: 9.2, 5: 2.65, 6: 0.48, 7: 0.09, 8: 0.04}",
			Doc: "a size, or the share of households of each size"},
		{Name: "employment",
			Default: `{"18-24": 0.66, "25-29": 0.8, "30-39": 0.84, "40-54": 0.87, "55-59": 0.81, "60-64": 0.6, "65-69": 0.17, "70-74": 0.08}`,
			Doc:     "the share of adults who work, by age band; one number applies from 18 to 64"},
		classSizeParam, workplaceSizeParam, attributesParam,
		{Name: "people", Default: "None", Doc: "a table with a row per person: age and, optionally, household, region, occupation, " +
			"class and workplace; other columns become attributes"},
		{Name: "columns", Default: "{}", Doc: `the table's own headers where they differ, like {"region": "county"}`},
		populationSeedParam,
	},
	Example: `population(size = 20000, regions = ["north", "south"], attributes = {"at_risk": 0.2})`,
	Run:     newPopulation,
}

func newPopulation(a *call.Args) (starlark.Value, error) {
	society := readSociety(a)
	society.Employment = call.Get(a, "employment", toEmployment)
	build := synthesize
	if a.Given("people") {
		build = enrol
	}
	people, err := build(a, society)
	if err != nil {
		return nil, err
	}
	return newPopulationValue(people), nil
}

func readSociety(a *call.Args) population.Society {
	return population.Society{
		Seed:           call.Get(a, "seed", toSeed),
		ClassSizes:     call.Get(a, "class_size", oneOrMore),
		WorkplaceSizes: call.Get(a, "workplace_size", oneOrMore),
		Attributes:     call.Optional(a, "attributes", toAttributes),
	}
}

func newPopulationValue(people *population.Population) *populationValue {
	text := fmt.Sprintf("population of %s in %s and %s", count(people.Size(), "person", "people"),
		count(people.Households.Groups(), "household", "households"), count(len(people.RegionNames), "region", "regions"))
	return &populationValue{immutable{"population", text}, people}
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

func synthesize(a *call.Args, society population.Society) (*population.Population, error) {
	households := call.Get(a, "households", oneOrMore)
	regions, err := readRegions(a)
	if err != nil {
		return nil, err
	}
	return population.Synthesize(a.Host.Context, regions, households, society)
}

func enrol(a *call.Args, society population.Society) (*population.Population, error) {
	for _, name := range []string{"size", "regions", "scale", "ages", "households"} {
		if a.Given(name) {
			return nil, fmt.Errorf("people already settles %s; leave one of the two out", name)
		}
	}
	people := call.Get(a, "people", tables.Convert)
	headers := call.Get(a, "columns", toHeaders(people, "age", "household", "region", "occupation", "class", "workplace"))
	if a.Err() != nil {
		return nil, a.Err()
	}
	if people.Len() == 0 {
		return nil, errors.New("people has no rows")
	}
	ages, err := readColumn(headers, "age", call.Whole(0, population.MaxAge))
	if err != nil {
		return nil, fmt.Errorf("people: %w", err)
	}
	roster := population.Roster{Age: each(ages, func(age int) uint8 { return uint8(age) })}
	for _, column := range people.Columns() {
		if column.Name() == headers.header("age") {
			continue
		}
		labels := make([]string, people.Len())
		for row := range labels {
			labels[row] = cellLabel(column.Cell(row))
		}
		roster.Columns = append(roster.Columns, population.Column{Name: headers.role(column.Name()), Values: labels})
	}
	return population.Enrol(a.Host.Context, roster, society)
}

func toEmployment(value starlark.Value) (population.ByAge, error) {
	rates, err := toByAge(true)(value)
	if _, isDict := value.(*starlark.Dict); !isDict {
		clear(rates[population.PensionAge:])
	}
	return rates, err
}

type populationValue struct {
	immutable
	people *population.Population
}

func (p *populationValue) AttrNames() []string { return []string{"people", "regions", "size"} }

func (p *populationValue) Attr(name string) (starlark.Value, error) {
	switch name {
	case "size":
		return starlark.MakeInt(p.people.Size()), nil
	case "regions":
		return listOf(regionValues(p.people.RegionNames)), nil
	case "people":
		return tableOf(peopleColumns(p.people))
	}
	return nil, noAttribute(p, name)
}

func regionValues(names []string) []starlark.Value {
	column := table.Cells("region", labelCells(names))
	values := make([]starlark.Value, len(names))
	for i := range values {
		values[i] = tables.Cell(column, i)
	}
	return values
}

func peopleColumns(p *population.Population) []table.Column {
	labelled := func(name string, labels []string, code func(id int) int) table.Column {
		cells := labelCells(labels)
		return table.Computed(name, p.Size(), func(id int) table.Cell {
			if code(id) < 0 {
				return table.Cell{}
			}
			return cells[code(id)]
		})
	}
	numbered := func(name string, grouping *population.Grouping) table.Column {
		return table.Computed(name, p.Size(), func(id int) table.Cell {
			if grouping.Of[id] < 0 {
				return table.Cell{}
			}
			return table.IntCell(int64(grouping.Of[id]) + 1)
		})
	}
	columns := []table.Column{
		wholeColumn("age", p.Size(), func(id int) int { return int(p.Age[id]) }),
		numbered("household", p.Households),
		labelled("region", p.RegionNames, func(id int) int { return int(p.Region[id]) }),
		labelled("occupation", population.OccupationNames(), func(id int) int { return int(p.Occupation[id]) }),
		numbered("class", p.Classes),
		numbered("workplace", p.Workplaces),
	}
	for _, attribute := range p.Attributes {
		columns = append(columns, labelled(attribute.Name, attribute.Levels, func(id int) int { return int(attribute.Codes[id]) }))
	}
	return columns
}
