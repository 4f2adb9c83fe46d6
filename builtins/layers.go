package builtins

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/population"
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
		{Name: "same_age", Default: "False", Doc: "with size, put people of the same or neighbouring ages together"},
		{Name: "like", Default: "None", Doc: "in place of by or size, another layer of groups, whose groups meet here too"},
		{Name: "staff", Default: "None", Doc: "a who, such as teachers, who are dealt evenly to the groups of their region, anew for each layer"},
	},
	Example: `groups("choir", probability = 0.05, size = 30, setting = "leisure", weekdays = "thu", who = {"age": "50+"})`,
	Run: func(a *call.Args) (starlark.Value, error) {
		g := &contact.Groups{
			Label:       readLabel(a),
			Probability: call.Get(a, "probability", call.Share),
			By:          call.Optional(a, "by", call.Text),
			Who:         call.Get(a, "who", toWho),
			Contacts:    math.Inf(1),
		}
		if a.Given("contacts") {
			g.Contacts = call.Get(a, "contacts", call.NonNegative)
		}
		if a.Given("size") {
			// Who is dealt already; leaving it out of the layer lets staff in.
			g.Deal = population.Deal{Name: g.Name, Who: g.Who, Sizes: call.Get(a, "size", oneOrMore), ByAge: call.Get(a, "same_age", call.Bool)}
			g.Who = population.Who{}
		} else if call.Get(a, "same_age", call.Bool) {
			return nil, errors.New("same_age is for groups that are formed by size; give a size, or leave it out")
		}
		if like := call.Optional(a, "like", toGroups); like != nil {
			if a.Given("by") || a.Given("size") {
				return nil, errors.New("like takes the place of by and size; leave them out")
			}
			g.By, g.Deal = like.By, like.Deal
		}
		if a.Given("staff") {
			staff := call.Get(a, "staff", toWho)
			g.Staff = &staff
		}
		if g.By == "" && g.Deal.Sizes == nil {
			g.By = map[string]string{contact.Home: "household", contact.School: "class", contact.Work: "workplace"}[g.Setting]
		}
		if (g.By == "") == (g.Deal.Sizes == nil) {
			return nil, errors.New(`say who is in a group with either by, like by = "household", or size, like size = 10`)
		}
		return wrap[layer](a, "layer", g)
	},
}

func toGroups(value starlark.Value) (*contact.Groups, error) {
	if wrapped, ok := value.(*layerValue); ok {
		if groups, ok := wrapped.part.(*contact.Groups); ok {
			return groups, nil
		}
	}
	return nil, errors.New("want a layer made by groups")
}

var pairsBuiltin = &call.Builtin{
	Name: "pairs",
	Doc:  "A layer in which people meet the same partners one by one, each once a week.",
	Params: []call.Param{
		layerNameParam,
		{Name: "partners", Doc: "a mean or a distribution; who draws n enters each slot with probability n over the number of slots"},
		probabilityParam,
		{Name: "slots", Default: `["mon", "tue", "wed", "thu", "fri", "sat", "sun"]`, Doc: "the weekday of each possible appointment; days may repeat"},
		{Name: "within_region", Default: "1", Unit: "share", Doc: "of appointments that are made within one's region; the rest, with anybody"},
		settingParam, whoParam,
	},
	Example: `pairs("friends", partners = {0: 0.5, 2: 0.5}, probability = 0.1, slots = ["fri", "sat", "sun"], setting = "leisure")`,
	Run: func(a *call.Args) (starlark.Value, error) {
		p := &contact.Pairs{Label: readName(a), Probability: call.Get(a, "probability", call.Share)}
		p.Pairing = population.Pairing{
			Name: p.Name, Who: call.Get(a, "who", toWho), Partners: call.Get(a, "partners", toContacts),
			Slots: call.Get(a, "slots", toSlots), WithinRegion: call.Get(a, "within_region", call.Share),
		}
		for _, day := range p.Pairing.Slots {
			p.Weekdays = p.Weekdays.With(day)
		}
		return wrap[layer](a, "layer", p)
	},
}

func toSlots(value starlark.Value) ([]time.Weekday, error) {
	const mostSlots = 100
	slots, err := call.List(func(value starlark.Value) (time.Weekday, error) {
		text, err := call.Text(value)
		if err != nil {
			return 0, err
		}
		return parseWeekday(text)
	})(value)
	if err == nil && (len(slots) == 0 || len(slots) > mostSlots) {
		return nil, fmt.Errorf("name from 1 to %d slots", mostSlots)
	}
	return slots, err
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
		{Name: "substitute", Default: "False", Doc: "somebody else takes the place of a partner who stays away, so only one's own absence counts"},
	},
	Example: `mixing("leisure", probability = 0.03, age_matrix = {"0-59": [5, 1], "60+": [2, 2]}, within_region = 0.8)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		matrix := call.Optional(a, "age_matrix", toAgeMatrix(call.Optional(a, "ages", call.List(toBand))))
		if !a.Given("contacts") && !a.Given("age_matrix") {
			return nil, errors.New("say how many people one meets a day, with contacts or age_matrix")
		}
		return wrap[layer](a, "layer", &contact.Mixing{
			Label:        readLabel(a),
			Contacts:     call.Optional(a, "contacts", toContacts),
			Probability:  call.Get(a, "probability", call.Share),
			Matrix:       matrix.rows,
			Bands:        matrix.bands,
			Substitute:   call.Get(a, "substitute", call.Bool),
			Local:        a.Given("within_region"),
			WithinRegion: call.Optional(a, "within_region", call.Share),
			Who:          call.Get(a, "who", toWho),
		})
	},
}

func readLabel(a *call.Args) contact.Label {
	label := readName(a)
	label.Weekdays = call.Get(a, "weekdays", toWeekdays)
	return label
}

func readName(a *call.Args) contact.Label {
	label := contact.Label{
		Name:    call.Get(a, "name", toName),
		Setting: call.Optional(a, "setting", call.OneOf("setting", contact.Settings()...)),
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

// layer is a contact.Design or a *places.Kind.
type layer interface{ Labelled() contact.Label }

type layerValue = opaque[layer]

var toLayer = call.As[*layerValue]("a layer, made by groups, mixing, pairs or places")
