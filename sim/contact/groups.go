package contact

import (
	"slices"
	"sync"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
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
	layer.included = sync.OnceValue(func() *population.Set { return people.SetOf(layer.Includes) })
	for size := range layer.bySize {
		layer.bySize[size] = layer.trials(size).Prepared()
	}
	return layer, err
}

type groupLayer struct {
	*Groups
	grouping    *population.Grouping
	who, staff  *population.Set
	probability float64
	// included answers Includes from the cache, for those who ask it of everybody every day.
	included func() *population.Set
	// bySize has the trials of a source in the smaller groups.
	bySize [128]random.Trials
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

// trials has one for each other member of a group.
func (l *groupLayer) trials(size int) random.Trials {
	t := random.Trials{N: max(size-1, 0), Chance: l.probability}
	if l.Contacts < float64(t.N) {
		t.Chance *= l.Contacts / float64(t.N)
	}
	return t
}

// Expose works in passes whose look-ups do not wait for each other, so that the
// processor can fetch many at once.
func (l *groupLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	type member struct {
		person     population.ID
		first, end int32
	}
	var buffer [chunk]member
	for some := range slices.Chunk(sources, chunk) {
		n := 0
		for _, source := range some {
			group := l.grouping.Of[source]
			buffer[n] = member{person: source, first: group}
			n += int(^uint32(group) >> 31)
		}
		members := buffer[:n]
		for i, m := range members {
			first, end := l.grouping.Range(int(m.first))
			members[i].first, members[i].end = int32(first), int32(end)
		}
		n = 0
		for _, m := range members {
			size := int(m.end - m.first)
			if members[n] = m; size >= len(l.bySize) || l.bySize[size].Possible(day.Key.At(int(m.person)), 0) {
				n++
			}
		}
		from := len(exposures)
		for _, m := range members[:n] {
			size := int(m.end - m.first)
			trials, draw := l.bySize[min(size, len(l.bySize)-1)], day.Key.At(int(m.person))
			if size >= len(l.bySize) {
				trials = l.trials(size)
			}
			for other := trials.Next(draw, 0); other < trials.N; other = trials.Next(draw, other+1) {
				exposures, draw = append(exposures, Exposure{m.person, population.ID(m.first) + population.ID(other)}), draw.At(0)
			}
		}
		exposures = exposures[:from+l.identify(exposures[from:])]
	}
	return exposures
}

// identify turns positions into people, keeps the exposures of those who take part, and returns their number.
func (l *groupLayer) identify(exposures []Exposure) (kept int) {
	for i, e := range exposures {
		exposures[i].Target = l.grouping.At(int(e.Target))
	}
	for _, e := range exposures {
		// The last member stands in for the source, who cannot be exposed.
		if e.Target == e.Source {
			_, end := l.grouping.Range(int(l.grouping.Of[e.Source]))
			e.Target = l.grouping.At(end - 1)
		}
		if exposures[kept] = e; l.takesPart(e.Source) && l.takesPart(e.Target) {
			kept++
		}
	}
	return kept
}

func (l *groupLayer) Meets(_ Day, person population.ID) bool { return l.included().Has(person) }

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
