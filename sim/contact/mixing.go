package contact

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// redraws bounds the attempts to draw somebody else who is there.
const redraws = 16

// Mixing is a layer in which people meet strangers, drawn afresh each day.
type Mixing struct {
	Label
	Who population.Who
	// Contacts is the number of people one meets in a day. Without it, the
	// number is Poisson, with the sum of one's row of Matrix as its mean.
	Contacts *random.Distribution
	// Matrix[i][j] weighs the contacts of someone in Bands[i] with Bands[j].
	// Without it, age plays no part.
	Matrix [][]float64
	Bands  population.Bands
	// Local says that WithinRegion of contacts are from one's own region, and
	// the rest from the others. Otherwise regions play no part.
	Local        bool
	WithinRegion float64
	// Substitute lets somebody else take the place of a partner who stays away.
	Substitute bool
	// Probability is that of infection in one contact.
	Probability float64
}

// Build implements Design.
func (m *Mixing) Build(people *population.Population, boost float64) (Layer, error) {
	who, err := people.Select(m.Who)
	if err != nil {
		return nil, err
	}
	pool, err := people.Pool(m.Who, m.Bands)
	if err != nil {
		return nil, err
	}
	layer := &mixingLayer{Mixing: m, people: people, who: who, pool: pool}
	matrix := m.Matrix
	if matrix == nil {
		matrix = [][]float64{{1}}
	} else {
		layer.bandOf = *m.Bands.Index()
	}
	for _, row := range matrix {
		layer.habits = append(layer.habits, m.habit(row, pool, min(m.Probability*boost, 1)))
	}
	return layer, nil
}

// habit is how the people of one age band mix.
type habit struct {
	// exposures counts only the contacts that would infect. The same draw gives
	// at least as many contacts, so the exposures are among them.
	contacts, exposures *random.Distribution
	partnerBand         *random.Distribution
}

func (m *Mixing) habit(row []float64, pool *population.Pool, probability float64) habit {
	weights := slices.Clone(row)
	for band := range weights {
		if first, end := pool.Band(band); first == end {
			weights[band] = 0
		}
	}
	switch total := portable.Sum(weights); {
	case total == 0:
		return habit{contacts: random.Around(0), exposures: random.Around(0)}
	case m.Contacts == nil:
		return habit{random.Poisson(total), random.Poisson(total * probability), random.Weighted(weights)}
	}
	return habit{m.Contacts, m.Contacts.Thin(probability), random.Weighted(weights)}
}

type mixingLayer struct {
	*Mixing
	people *population.Population
	who    *population.Set
	pool   *population.Pool
	bandOf [population.MaxAge + 1]int
	habits []habit
}

func (l *mixingLayer) Includes(person population.ID) bool {
	return l.who.Has(person) && l.pool.Len() > 1
}

// ticket is one of a source's exposures, before it has a target.
type ticket struct {
	draw   random.Key
	source population.ID
	// at is the source's index at first, then a position in the pool, and then the target.
	at int32
}

// Expose works in passes, as that of groups does.
func (l *mixingLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	var buffer [2 * chunk]ticket
	choosy := l.Substitute && day.Attends != nil
	for some := range slices.Chunk(sources, chunk) {
		tickets := l.issue(buffer[:], day.Key, some)
		l.place(tickets)
		exposures = slices.Grow(exposures, len(tickets))
		for i := range tickets {
			t := &tickets[i]
			target := population.ID(t.at)
			if target == t.source || choosy && !day.Attends(target) {
				if target = l.partner(t.draw, t.source, day.Attends); target == t.source {
					continue
				}
			}
			exposures = append(exposures, Exposure{t.source, target})
		}
	}
	return exposures
}

func (l *mixingLayer) issue(tickets []ticket, key random.Key, sources []population.ID) []ticket {
	var draws [chunk]random.Key
	var counts [chunk]int32
	for i, source := range sources {
		draws[i&(chunk-1)] = key.At(int(source))
	}
	all := int32(0)
	if exposures := l.habits[0].exposures; l.Matrix == nil && l.who == nil {
		for i, draw := range draws[:len(sources)] {
			counts[i] = int32(exposures.Draw(draw))
			all += counts[i]
		}
	} else {
		for i, draw := range draws[:len(sources)] {
			if counts[i] = int32(l.habitOf(sources[i]).exposures.Draw(draw)); !l.who.Has(sources[i]) {
				counts[i] = 0
			}
			all += counts[i]
		}
	}
	// Each source marks where its tickets begin, so that no loop's length has to be guessed.
	tickets = slices.Grow(tickets[:0], int(all)+1)[:all+1]
	clear(tickets)
	n := int32(0)
	for i, count := range counts[:len(sources)] {
		tickets[n].at = int32(i)
		n += count
	}
	tickets = tickets[:all]
	owner, index := int32(-1), 0
	for i := range tickets {
		t := &tickets[i]
		if index++; t.at > owner {
			index = 0
		}
		owner = max(owner, t.at)
		t.source, t.draw = sources[owner], draws[owner&(chunk-1)].At(index)
	}
	return tickets
}

// place draws each ticket's first choice of a partner.
func (l *mixingLayer) place(tickets []ticket) {
	if size := l.pool.Len(); l.Matrix == nil && !l.Local {
		for i := range tickets {
			tickets[i].at = int32(l.pool.At(tickets[i].draw.Below(size)))
		}
		return
	}
	for i := range tickets {
		t := &tickets[i]
		t.at = int32(l.choices(t.draw, t.source).pick(t.draw))
	}
	for i := range tickets {
		tickets[i].at = int32(l.pool.At(int(tickets[i].at)))
	}
}

func (l *mixingLayer) habitOf(person population.ID) *habit {
	if l.Matrix == nil {
		return &l.habits[0]
	}
	return &l.habits[l.bandOf[l.people.Age[person]]]
}

func (l *mixingLayer) Meets(day Day, person population.ID) bool {
	return l.who.Has(person) && l.habitOf(person).contacts.Draw(day.Key.At(int(person))) > 0
}

func (l *mixingLayer) Acquaintances(day Day, person population.ID, contacts []population.ID) []population.ID {
	habit, draw := l.habitOf(person), day.Key.At(int(person))
	for i := 0; i < habit.contacts.Draw(draw) && l.who.Has(person); i++ {
		if other := l.partner(draw.At(i), person, day.Attends); other != person {
			contacts = append(contacts, other)
		}
	}
	return contacts
}

// stretch is positions in the pool. A draw passes over its hole, which is one's
// own region when meeting others.
type stretch struct{ first, length, holeStart, hole int }

func (s stretch) pick(draw random.Key) int {
	position := s.first + draw.Below(s.length)
	if position >= s.holeStart {
		position += s.hole
	}
	return position
}

// choices draws the age band and the region from which a partner comes.
func (l *mixingLayer) choices(draw random.Key, source population.ID) stretch {
	band := 0
	if l.Matrix != nil {
		band = l.habitOf(source).partnerBand.Draw(draw.At(1))
	}
	first, end := l.pool.Band(band)
	if !l.Local {
		return stretch{first: first, length: end - first}
	}
	homeFirst, homeEnd := l.pool.Cell(band, int(l.people.Region[source]))
	home := homeEnd - homeFirst
	if home == end-first || home > 0 && draw.At(2).Chance(l.WithinRegion) {
		return stretch{first: homeFirst, length: home}
	}
	return stretch{first, end - first - home, homeFirst, home}
}

// partner returns the source only if there is nobody else to meet.
func (l *mixingLayer) partner(draw random.Key, source population.ID, attends func(population.ID) bool) population.ID {
	choices := l.choices(draw, source)
	for range redraws {
		if target := l.pool.At(choices.pick(draw)); target != source && (!l.Substitute || attends == nil || attends(target)) {
			return target
		}
		draw = draw.At(0)
	}
	return source
}
