package builtins

import (
	"errors"
	"math"
	"slices"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/contact"
)

var (
	layerNameParam   = call.Param{Name: "name", Doc: "what measures call the layer"}
	probabilityParam = call.Param{Name: "probability", Unit: "per contact", Doc: "the chance that an infectious person infects a susceptible one"}
	settingParam     = call.Param{
		Name: "setting", Default: "None",
		Doc: "home, school, work, leisure, shopping or hospital; by default the name, if that is one of them",
	}
)

var groupsBuiltin = &call.Builtin{
	Name: "groups",
	Doc:  "A layer in which the same people meet again and again.",
	Params: []call.Param{
		layerNameParam,
		probabilityParam,
		{Name: "by", Default: "None", Doc: `what members share: "household", "class", "workplace", "region", "occupation" or an attribute; ` +
			"by default, what goes with the setting"},
		{Name: "size", Default: "None", Unit: "people", Doc: "in place of by, form groups of this size or distribution at random, within regions"},
		{Name: "contacts", Default: "None", Unit: "per day", Doc: "how many of the other members one meets on average; by default, all"},
		settingParam, weekdaysParam, whoParam,
	},
	Example: `groups("choir", probability = 0.05, size = 30, setting = "leisure", weekdays = "thu", who = {"age": "50+"})`,
	Run: func(a *call.Args) (starlark.Value, error) {
		g := &contact.Groups{
			Label:       readLabel(a),
			Probability: call.Get(a, "probability", call.Share),
			By:          call.Optional(a, "by", call.Text),
			Sizes:       call.Optional(a, "size", oneOrMore),
			Who:         call.Get(a, "who", toWho),
			Contacts:    math.Inf(1),
		}
		if a.Given("contacts") {
			g.Contacts = call.Get(a, "contacts", call.NonNegative)
		}
		if g.By == "" && g.Sizes == nil {
			g.By = map[string]string{contact.Home: "household", contact.School: "class", contact.Work: "workplace"}[g.Setting]
		}
		if (g.By == "") == (g.Sizes == nil) {
			return nil, errors.New(`say who is in a group with either by, like by = "household", or size, like size = 10`)
		}
		return wrap[contact.Design](a, "layer", g)
	},
}

var mixingBuiltin = &call.Builtin{
	Name: "mixing",
	Doc:  "A layer in which each infectious person meets strangers, drawn afresh every day.",
	Params: []call.Param{
		layerNameParam,
		{Name: "contacts", Default: "None", Unit: "per day",
			Doc: "a mean (of a Poisson distribution), a dict of shares or a distribution; by default, age_matrix gives the means"},
		probabilityParam,
		{Name: "age_matrix", Default: "None",
			Doc: "a row for one's own age band, with one's contacts in each band: a dict from band to list, a table or a list of lists; " +
				"with contacts, only the proportions count"},
		{Name: "within_region", Default: "None", Unit: "share",
			Doc: "of contacts that are from one's own region, the rest being from the others; by default regions play no part"},
		settingParam, weekdaysParam, whoParam,
		{Name: "ages", Default: "None", Doc: "the bands of an age_matrix that has no labels, in order"},
	},
	Example: `mixing("leisure", probability = 0.03, age_matrix = {"0-59": [5, 1], "60+": [2, 2]}, within_region = 0.8)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		matrix := call.Optional(a, "age_matrix", toAgeMatrix(call.Optional(a, "ages", call.List(toBand))))
		if !a.Given("contacts") && !a.Given("age_matrix") {
			return nil, errors.New("say how many people one meets a day, with contacts or age_matrix")
		}
		return wrap[contact.Design](a, "layer", &contact.Mixing{
			Label:        readLabel(a),
			Contacts:     call.Optional(a, "contacts", toContacts),
			Probability:  call.Get(a, "probability", call.Share),
			Matrix:       matrix.rows,
			Bands:        matrix.bands,
			Local:        a.Given("within_region"),
			WithinRegion: call.Optional(a, "within_region", call.Share),
			Who:          call.Get(a, "who", toWho),
		})
	},
}

func readLabel(a *call.Args) contact.Label {
	label := contact.Label{
		Name:     call.Get(a, "name", toName),
		Setting:  call.Optional(a, "setting", call.OneOf("setting", contact.Settings()...)),
		Weekdays: call.Get(a, "weekdays", toWeekdays),
	}
	if label.Setting == "" && slices.Contains(contact.Settings(), label.Name) {
		label.Setting = label.Name
	}
	return label
}

func toName(value starlark.Value) (string, error) {
	if value.Type() != "string" {
		return "", call.Want("a name in quotes", value)
	}
	return toLabel(value)
}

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

type layerValue = opaque[contact.Design]

var toLayer = call.As[*layerValue]("a layer, made by groups or mixing")
