package contact

import (
	"github.com/cordon-sim/cordon/sim/population"
)

// Groups is a layer in which the same people meet again and again.
type Groups struct {
	Label
	// By names the population's grouping to use. Without it, Deal forms one.
	By   string
	Deal population.Deal
	// Staff, if set, join the groups.
	Staff *population.Who
	// Who limits the layer to some members.
	Who population.Who
	// Contacts is how many members one meets a day on average, at most.
	Contacts float64
	// Probability is that of infection in one contact.
	Probability float64
}

// Build implements Design.
func (g *Groups) Build(people *population.Population, boost float64) (Layer, error) {
	who, err := people.Select(g.Who)
	if err != nil {
		return nil, err
	}
	layer := &groupLayer{Groups: g, who: who, probability: min(g.Probability*boost, 1)}
	if g.By != "" {
		layer.grouping, err = people.GroupBy(g.By)
	} else {
		layer.grouping, err = people.GroupAtRandom(g.Deal)
	}
	if err == nil && g.Staff != nil {
		layer.grouping, err = people.Staff(layer.grouping, g.Name, *g.Staff)
	}
	if err == nil && g.Staff != nil {
		layer.staff, err = people.Select(*g.Staff)
	}
	return layer, err
}

type groupLayer struct {
	*Groups
	grouping    *population.Grouping
	who, staff  *population.Set
	probability float64
}

func (l *groupLayer) takesPart(person population.ID) bool {
	return l.who.Has(person) || l.Staff != nil && l.staff.Has(person)
}

func (l *groupLayer) Includes(person population.ID) bool {
	group := l.grouping.Of[person]
	if group < 0 || !l.takesPart(person) {
		return false
	}
	first, end := l.grouping.Range(int(group))
	return end-first > 1
}

func (l *groupLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	for _, source := range sources {
		group := l.grouping.Of[source]
		if group < 0 {
			continue
		}
		first, end := l.grouping.Range(int(group))
		others, chance := end-first-1, l.probability
		if l.Contacts < float64(others) {
			chance *= l.Contacts / float64(others)
		}
		for other := range day.Key.At(int(source)).Successes(others, chance) {
			// The last member stands in for the source, who cannot be exposed.
			target := l.grouping.At(first + other)
			if target == source {
				target = l.grouping.At(end - 1)
			}
			if l.takesPart(source) && l.takesPart(target) {
				exposures = append(exposures, Exposure{source, target})
			}
		}
	}
	return exposures
}

func (l *groupLayer) Meets(_ Day, person population.ID) bool { return l.Includes(person) }

func (l *groupLayer) Acquaintances(_ Day, person population.ID, contacts []population.ID) []population.ID {
	if !l.Includes(person) {
		return contacts
	}
	for position, end := l.grouping.Range(int(l.grouping.Of[person])); position < end; position++ {
		if member := l.grouping.At(position); member != person && l.takesPart(member) {
			contacts = append(contacts, member)
		}
	}
	return contacts
}
