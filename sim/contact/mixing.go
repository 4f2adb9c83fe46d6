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

func (l *mixingLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	for _, source := range sources {
		habit := &l.habits[l.bandOf[l.people.Age[source]]]
		draw := day.Key.At(int(source))
		n := habit.exposures.Draw(draw)
		if n == 0 || !l.who.Has(source) {
			continue
		}
		for i := range n {
			if target := l.partner(draw.At(i), source, habit, day.Attends); target != source {
				exposures = append(exposures, Exposure{source, target})
			}
		}
	}
	return exposures
}

func (l *mixingLayer) Meets(day Day, person population.ID) bool {
	return l.who.Has(person) && l.habits[l.bandOf[l.people.Age[person]]].contacts.Draw(day.Key.At(int(person))) > 0
}

func (l *mixingLayer) Acquaintances(day Day, person population.ID, contacts []population.ID) []population.ID {
	habit, draw := &l.habits[l.bandOf[l.people.Age[person]]], day.Key.At(int(person))
	for i := 0; i < habit.contacts.Draw(draw) && l.who.Has(person); i++ {
		if other := l.partner(draw.At(i), person, habit, day.Attends); other != person {
			contacts = append(contacts, other)
		}
	}
	return contacts
}

// partner returns the source only if there is nobody else to meet.
func (l *mixingLayer) partner(draw random.Key, source population.ID, habit *habit, attends func(population.ID) bool) population.ID {
	band := 0
	if l.Matrix != nil {
		band = habit.partnerBand.Draw(draw.At(1))
	}
	first, end := l.pool.Band(band)
	// The draw passes over a hole, which is one's own region when meeting others.
	holeStart, hole := end, 0
	if l.Local {
		homeFirst, homeEnd := l.pool.Cell(band, int(l.people.Region[source]))
		if home := homeEnd - homeFirst; home > 0 && draw.At(2).Chance(l.WithinRegion) {
			first, end = homeFirst, homeEnd
		} else if home < end-first {
			holeStart, hole = homeFirst, home
		}
	}
	for range redraws {
		position := first + draw.Below(end-first-hole)
		if position >= holeStart {
			position += hole
		}
		if target := l.pool.At(position); target != source && (!l.Substitute || attends == nil || attends(target)) {
			return target
		}
		draw = draw.At(0)
	}
	return source
}
