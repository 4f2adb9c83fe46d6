package contact

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/cordon-sim/cordon/sim/population"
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
	switch total := floats.Sum(weights); {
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

// Expose works in passes, as that of groups does.
func (l *mixingLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	// A ticket is one of a source's exposures, before it has a target.
	type ticket struct {
		draw          random.Key
		source, index int32
	}
	var buffer [2*chunk + 2]ticket
	for some := range slices.Chunk(sources, chunk) {
		tickets, n := buffer[:], 0
		for _, source := range some {
			draw := day.Key.At(int(source))
			count := l.habitOf(source).exposures.Draw(draw)
			if !l.who.Has(source) {
				continue
			}
			if n+count+2 > len(tickets) {
				tickets = append(tickets, make([]ticket, count+len(tickets))...)
			}
			// Most have up to two, so writing two spares the processor a guess.
			tickets[n], tickets[n+1] = ticket{draw, int32(source), 0}, ticket{draw, int32(source), 1}
			for i := 2; i < count; i++ {
				tickets[n+i] = ticket{draw, int32(source), int32(i)}
			}
			n += count
		}
		from := len(exposures)
		exposures, tickets = slices.Grow(exposures, n)[:from+n], tickets[:n]
		fresh := exposures[from:][:n]
		for i, t := range tickets {
			draw, source := t.draw.At(int(t.index)), population.ID(t.source)
			fresh[i] = Exposure{source, population.ID(l.choices(draw, source).pick(draw))}
		}
		for i, e := range fresh {
			fresh[i].Target = l.pool.At(int(e.Target))
		}
		kept := 0
		for i, e := range fresh {
			if e.Target == e.Source || l.Substitute && day.Attends != nil && !day.Attends(e.Target) {
				e.Target = l.partner(tickets[i].draw.At(int(tickets[i].index)), e.Source, day.Attends)
			}
			if fresh[kept] = e; e.Target != e.Source {
				kept++
			}
		}
		exposures = exposures[:from+kept]
	}
	return exposures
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
