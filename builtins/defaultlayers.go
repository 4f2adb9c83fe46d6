package builtins

import (
	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

var defaultContactsBuiltin = &call.Builtin{
	Name:    "default_contacts",
	Doc:     "The list of layers that a scenario has unless told otherwise. With covid(), R0 is about 2.8.",
	Example: `contacts = default_contacts() + [mixing("shopping", contacts = 2, probability = 0.01)]`,
	Params: []call.Param{
		{Name: "home", Default: `groups("home", probability = 0.08)`, Doc: "a layer to use instead, or None for none"},
		{Name: "school", Default: `groups("school", probability = 0.03, contacts = 10, weekdays = "mon-fri")`, Doc: "likewise"},
		{Name: "work", Default: `groups("work", probability = 0.03, contacts = 6, weekdays = "mon-fri")`, Doc: "likewise"},
		// The age matrix is that of Gabler, Raabe, Röhrl and von Gaudecker (2021), from POLYMOD.
		{Name: "leisure", Doc: "likewise", Default: `mixing("leisure", contacts = negative_binomial(6, dispersion = 1), probability = 0.033, within_region = 0.8, age_matrix = {
    "0-9": [291, 107, 113, 204, 114, 65, 74, 32],
    "10-19": [56, 386, 190, 134, 113, 56, 34, 30],
    "20-29": [39, 117, 375, 224, 110, 71, 29, 35],
    "30-39": [73, 41, 131, 351, 208, 100, 73, 23],
    "40-49": [33, 58, 130, 246, 248, 138, 70, 77],
    "50-59": [28, 31, 148, 164, 212, 219, 136, 63],
    "60-69": [21, 16, 67, 158, 168, 217, 235, 118],
    "70+": [25, 59, 64, 119, 163, 148, 203, 218],
})`},
	},
	Scope: scopeOf(groupsBuiltin, mixingBuiltin, negativeBinomialBuiltin),
	Run: func(a *call.Args) (starlark.Value, error) {
		var layers []*layerValue
		for _, name := range []string{"home", "school", "work", "leisure"} {
			if layer := call.Optional(a, name, toLayer); layer != nil {
				layers = append(layers, layer)
			}
		}
		return listOf(layers), nil
	},
}
