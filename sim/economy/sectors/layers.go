package sectors

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
)

// firmsLayer is the first layer; the shops of each private sector follow.
const firmsLayer = "firms"

func (d *Design) layers(people *population.Population) []policy.Layer {
	layers := []policy.Layer{{
		Label:    contact.Label{Name: firmsLayer, Setting: contact.Work, Weekdays: d.Meetings.Workdays},
		Includes: func(id population.ID) bool { return people.Occupation[id] == population.Worker },
	}}
	for _, sector := range d.Sectors {
		if !sector.public() {
			layers = append(layers, policy.Layer{
				Label:    contact.Label{Name: sector.Name, Setting: contact.Shopping, Weekdays: calendar.EveryDay},
				Includes: func(id population.ID) bool { return takesPart(people, id) },
				Shop:     true,
			})
		}
	}
	return layers
}

func (d *Design) cost(lever policy.Lever, layer policy.Layer) string {
	switch {
	case layer.Shop && (lever.KeepsAway() || lever == policy.ReduceShopping):
		return "fewer purchases"
	case layer.Name == firmsLayer && lever == policy.WorkFromHome:
		return fmt.Sprintf("keeps %.0f%% of the output", 100*d.HomeProductivity)
	case layer.Name == firmsLayer && lever.KeepsAway():
		return "no output, at full wages"
	}
	return map[policy.Lever]string{
		policy.ShortTimeWork: "the state pays surplus workers", policy.Bailouts: "firms do not fail", policy.FreezeTax: "debt in place of tax",
	}[lever]
}

// Layer implements economy.Host.
func (e *running) Layer(index int, boost float64) contact.Exposer {
	if index == 0 {
		return workplaces{e, boost * e.Meetings.WorkProbability}
	}
	sector := slices.IndexFunc(e.markets, func(m market) bool { return m.layer == index })
	return shops{e, sector, boost * e.Meetings.ShopProbability}
}

type workplaces struct {
	*running
	probability float64
}

func (w workplaces) Expose(day contact.Day, sources []population.ID, exposures []contact.Exposure) []contact.Exposure {
	for _, source := range sources {
		h := &w.households[source]
		if h.status != employed {
			continue
		}
		staff, draw := w.firms[h.employer].staff, day.Key.At(int(source))
		others := len(staff) - 1
		if w.Meetings.MeetSelf {
			others++
		}
		for i := range draw.For("infects").Successes(min(w.Meetings.Colleagues.Draw(draw), others), w.probability) {
			target := staff[draw.At(i).Below(others)]
			if target == source && !w.Meetings.MeetSelf {
				target = staff[others]
			}
			if target != source {
				exposures = append(exposures, contact.Exposure{Source: source, Target: target})
			}
		}
	}
	return exposures
}

func (w workplaces) Meets(_ contact.Day, person population.ID) bool {
	h := &w.households[person]
	return h.status == employed && len(w.firms[h.employer].staff) > 1
}

func (w workplaces) Acquaintances(day contact.Day, person population.ID, contacts []population.ID) []population.ID {
	if w.Meets(day, person) {
		for _, colleague := range w.firms[w.households[person].employer].staff {
			if colleague != person {
				contacts = append(contacts, colleague)
			}
		}
	}
	return contacts
}

type shops struct {
	*running
	sector      int
	probability float64
}

func (s shops) Expose(day contact.Day, sources []population.ID, exposures []contact.Exposure) []contact.Exposure {
	shoppers := s.markets[s.sector].shoppers
	if len(shoppers) < 2 {
		return exposures
	}
	crowding := float64(week*len(shoppers)) / float64(s.living)
	for _, source := range sources {
		place, shopping := find(shoppers, source)
		if !shopping {
			continue
		}
		draw := day.Key.At(int(source))
		crowd := crowding * float64(s.Meetings.Shoppers[s.sector].Draw(draw))
		met := draw.For("rounding").Round(crowd)
		if s.Meetings.RoundUp {
			met = int(math.Ceil(crowd))
		}
		for i := range draw.For("infects").Successes(met, s.probability) {
			other := (place + 1 + draw.At(i).Below(len(shoppers)-1)) % len(shoppers)
			exposures = append(exposures, contact.Exposure{Source: source, Target: shoppers[other].person})
		}
	}
	return exposures
}

func find(trips []trip, person population.ID) (place int, found bool) {
	return slices.BinarySearchFunc(trips, person, func(t trip, id population.ID) int { return int(t.person - id) })
}

// Meets is asked before the day's business, so it misses the trips that are both
// planned and made on a planning day.
func (s shops) Meets(_ contact.Day, person population.ID) bool {
	_, planned := find(s.markets[s.sector].trips[(s.weekday+1)%week], person)
	return planned
}

// Acquaintances names nobody: shoppers do not know each other.
func (s shops) Acquaintances(_ contact.Day, _ population.ID, contacts []population.ID) []population.ID {
	return contacts
}
