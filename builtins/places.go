package builtins

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

const mostFavourites = 100

var placesBuiltin = &call.Builtin{
	Name: "places",
	Doc: "A layer in which people meet whoever is there. In each step of the day, everybody is at one place: at home, on a shift, at school, " +
		"in hospital, or out. The setting says what the places are: households for home, and for hospital, where the patients go.",
	Params: []call.Param{
		layerNameParam, probabilityParam, settingParam,
		{Name: "who", Default: "None", Doc: "who lives, learns or is a guest there; by default, pupils at school, and otherwise everybody"},
		{Name: "staff", Default: "None", Doc: "a who, for those who work there; by default, at work, all workers without another post"},
		{Name: "size", Default: "None", Unit: "staff", Doc: "of one place, which settles how many there are"},
		{Name: "one_per", Default: "None", Unit: "people", Doc: "in place of size, there is one place for so many of a region's people"},
		{Name: "hours", Default: "None", Doc: `a dict from weekdays to a list with a number for each step of the day, like {"mon-fri": [1, 0, 0]}. ` +
			"0 is shut, and 2 has twice the staff of 1. The lists' length sets the steps of a day. By default, always open"},
		{Name: "shifts", Default: "None", Unit: "a week", Doc: "that one works, each on another day; by default, all open steps"},
		{Name: "contacts", Default: "10", Unit: "per step", Doc: "the most people whom one meets"},
		{Name: "hygiene", Default: "1", Doc: "multiplies probability"},
		{Name: "remote", Default: "False", Doc: "staff who are kept away, but well, work from home"},
		{Name: "class_size", Default: "22", Unit: "pupils", Doc: "at school, all contacts but one are with one's class"},
		{Name: "appeal", Default: "None", Unit: "by age", Doc: "the weight, in people's plans, of one favourite place or friend, or of staying at home (by default, 1)"},
		{Name: "favourites", Default: "uniform(3, 4)", Unit: "places", Doc: "that each guest goes to"},
		{Name: "friends", Default: "None", Unit: "people", Doc: "how many friends one has. The layer is then one of visits to a friend, wherever that is"},
		{Name: "spread", Default: "0.1", Unit: "share", Doc: "the standard deviation of a place's appeal, and of a person's liking for it"},
		{Name: "capacity", Default: "None", Unit: "people", Doc: "crowding: the chance of infection is multiplied by those present, over this"},
		{Name: "limit", Default: "None", Unit: "guests", Doc: "who are let in at one time"},
		{Name: "care_below", Default: "10", Unit: "years", Doc: "at home, younger children go out only with a housemate, and need one when they are kept from school"},
		{Name: "sick_stay_home", Default: "False", Doc: "at home, those with symptoms neither work nor go out, whatever the policy"},
	},
	Scope: scopeOf(uniformBuiltin),
	Example: `scenario(population(size = 10000), days = 60, contacts = [
    places("home", probability = 0.03),
    places("work", probability = 0.02, size = 12, hours = {"mon-fri": [1, 0, 0]}),
    places("pubs", probability = 0.02, setting = "leisure", one_per = 200, appeal = 0.1, capacity = 15, hours = {"mon-sun": [0, 1, 0]}),
])`,
	Run: func(a *call.Args) (starlark.Value, error) {
		k := &places.Kind{
			Label: readName(a), Who: call.Get(a, "who", toWho),
			Size: call.Optional(a, "size", call.Between(1, population.MaxSize)), OnePer: call.Optional(a, "one_per", call.Between(1, population.MaxSize)),
			Hours: call.Optional(a, "hours", toHours), Shifts: call.Optional(a, "shifts", call.Whole(1, 7)),
			Remote: call.Get(a, "remote", call.Bool), ClassSize: call.Get(a, "class_size", call.Whole(1, largestMean)),
			Appeal: call.Optional(a, "appeal", toAppeal), Favourites: call.Get(a, "favourites", toFavourites), Spread: call.Get(a, "spread", call.Share),
			Capacity: call.Optional(a, "capacity", call.Whole(1, population.MaxSize)), Limit: call.Optional(a, "limit", call.Whole(1, population.MaxSize)),
			CareBelow: call.Get(a, "care_below", call.Whole(0, population.AdultAge)), SickStayHome: call.Get(a, "sick_stay_home", call.Bool),
			Contacts:    call.Get(a, "contacts", call.Whole(0, largestMean)),
			Probability: call.Get(a, "probability", call.Share) * call.Get(a, "hygiene", call.Between(0, 100)),
		}
		if k.Friends = a.Given("friends"); k.Friends {
			k.Favourites = call.Get(a, "friends", toFavourites)
		}
		occupied := func(as string) population.Who {
			return population.Who{Filters: []population.Filter{{Column: "occupation", Values: []string{as}}}}
		}
		if a.Given("staff") {
			k.Staff = new(call.Get(a, "staff", toWho))
		} else if k.Setting == contact.Work {
			k.Staff = new(occupied("worker"))
		}
		if k.Setting == contact.School && !a.Given("who") {
			k.Who = occupied("pupil")
		}
		if err := checkPlaces(a, k); err != nil {
			return nil, err
		}
		return wrap[layer](a, "layer", k)
	},
}

// checkPlaces refuses the arguments that would do nothing.
func checkPlaces(a *call.Args, k *places.Kind) error {
	home, school, staffed := k.Setting == contact.Home, k.Setting == contact.School, k.Staff != nil
	built := !home && !k.Friends
	for _, rule := range []struct {
		names []string
		apply bool
		to    string
	}{
		{[]string{"staff", "size", "one_per"}, built, "places other than homes and friends"},
		{[]string{"hours"}, !home, "places other than homes"},
		{[]string{"size", "shifts", "remote"}, staffed, "places with staff"},
		{[]string{"class_size"}, school, `the setting "school"`},
		{[]string{"care_below", "sick_stay_home"}, home, `the setting "home"`},
		{[]string{"friends", "spread"}, k.HasGuests(), "places with an appeal, other than homes"},
		{[]string{"favourites", "limit"}, k.HasGuests() && built, "places with an appeal, other than homes and friends"},
		{[]string{"who"}, home || school || k.HasGuests(), "homes, schools and places with an appeal; for those who work there, use staff"},
	} {
		if i := slices.IndexFunc(rule.names, a.Given); i >= 0 && !rule.apply {
			return fmt.Errorf("%s is only for %s", rule.names[i], rule.to)
		}
	}
	switch {
	case built && a.Given("size") == a.Given("one_per"):
		return errors.New("say how many places there are with either size, like size = 10 staff, or one_per, like one_per = 2000 people")
	case a.Given("hours") && k.Shifts > len(slices.DeleteFunc(slices.Clone(k.Hours[:]), func(day []float64) bool { return day == nil || slices.Max(day) == 0 })):
		return errors.New("shifts are on different days, and hours has fewer open days than that")
	case built && !staffed && !school && !k.HasGuests() && k.Setting != contact.Hospital:
		return errors.New("nobody would come to these places; give them staff, or an appeal to guests")
	}
	return nil
}

func toHours(value starlark.Value) (hours [7][]float64, err error) {
	entries, err := call.Dict(toWeekdays, call.List(call.Between(0, 1000)))(value)
	if err != nil {
		return hours, err
	}
	open := false
	for _, entry := range entries {
		if steps := len(entry.Value); steps == 0 || steps > calendar.MostSteps || steps != len(entries[0].Value) {
			return hours, fmt.Errorf("every list needs the same length, from 1 to %d: the steps of a day", calendar.MostSteps)
		}
		for day := range time.Weekday(len(hours)) {
			if entry.Key.With(day) != entry.Key {
				continue
			}
			if hours[day] != nil {
				return hours, fmt.Errorf("%s is named twice", day)
			}
			hours[day], open = entry.Value, open || slices.Max(entry.Value) > 0
		}
	}
	if !open {
		return hours, errors.New("the places would never open; give some step a number above 0")
	}
	return hours, nil
}

func toAppeal(value starlark.Value) (*population.ByAge, error) {
	appeal, err := byAgeOf(call.Between(0, 1e9), false)(value)
	return &appeal, err
}

func toFavourites(value starlark.Value) (*random.Distribution, error) {
	favourites, err := zeroOrMore(value)
	if err == nil && favourites.Max() > mostFavourites {
		return nil, fmt.Errorf("can be at most %d", mostFavourites)
	}
	return favourites, err
}
