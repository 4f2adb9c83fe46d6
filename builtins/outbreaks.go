package builtins

import (
	"fmt"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/population"
)

var outbreakBuiltin = &call.Builtin{
	Name: "outbreak",
	Doc:  "Infections that a scenario seeds on one day, among the susceptible.",
	Params: []call.Param{
		{Name: "infections", Unit: "people", Doc: "how many"},
		{Name: "day", Default: "0", Unit: "date or day", Doc: "when they are infected"},
		whoParam,
		{Name: "ago", Default: "0", Unit: "days", Doc: "for how long they have been infected already"},
	},
	Example: `scenario(population(size = 10000, regions = 2), infections = [outbreak(5, who = {"region": 1}), outbreak(5, day = 30)])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "outbreak", sim.Outbreak{
			Count: call.Get(a, "infections", headCount), Day: call.Get(a, "day", toWhen), Who: call.Get(a, "who", toWho),
			Ago: call.Get(a, "ago", call.Between(0, 1000)),
		})
	},
}

var headCount = call.Whole(0, population.MaxSize)

func toOutbreak(value starlark.Value) (sim.Outbreak, error) {
	if outbreak, ok := value.(*opaque[sim.Outbreak]); ok {
		return outbreak.part, nil
	}
	n, err := headCount(value)
	return sim.Outbreak{Count: n}, err
}

var variantBuiltin = &call.Builtin{
	Name: "variant",
	Doc: "A further strain, with the same course of illness; any infection gives immunity against all. " +
		"The daily series NAME_share is its share of new infections.",
	Params: []call.Param{
		{Name: "name", Doc: "the variant's name"},
		{Name: "day", Unit: "date or day", Doc: "when it appears"},
		{Name: "transmission", Doc: "multiplies the chance of infection in each contact"},
		{Name: "infections", Default: "5", Unit: "people", Doc: "its first cases"},
		{Name: "mutates", Default: "False", Doc: "its first cases are existing ones that can still infect, so it cannot appear once the virus is gone"},
		whoParam,
		{Name: "imports", Default: "0", Unit: "people per day, or a series", Doc: "how many are exposed to it elsewhere, on average"},
	},
	Example: `scenario(population(size = 10000), variants = [variant("alpha", day = "2020-05-01", transmission = 1.5)])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return wrap(a, "variant", sim.Variant{
			Name:         call.Get(a, "name", toName),
			Outbreak:     sim.Outbreak{Count: call.Get(a, "infections", headCount), Day: call.Get(a, "day", toWhen), Who: call.Get(a, "who", toWho)},
			Imports:      call.Get(a, "imports", toImports),
			Mutates:      call.Get(a, "mutates", call.Bool),
			Transmission: call.Get(a, "transmission", call.Between(0, 20)),
		})
	},
}

var toImports = call.OrNone(toSeries(call.Between(0, population.MaxSize)))

func toVariants(value starlark.Value) ([]sim.Variant, error) {
	variants, err := call.List(unwrap[sim.Variant]("a variant(...)"))(value)
	if len(variants) > sim.MostVariants {
		return nil, fmt.Errorf("there can be at most %d", sim.MostVariants)
	}
	return variants, err
}
