package policy

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Barrier is what stands between an exposure and an infection in one layer.
type Barrier struct {
	effects *Effects
	// open is the share of exposures left by the measures that treat all alike.
	open float64
	// away is sorted by lever; rota has those that rotate.
	away, rota, thin, trips, limits []Effect
	rotaKey                         random.Key
	// lines are the parts of away that go by an order, and are alike everywhere.
	lines []line
	// Unless choosy, all who need not isolate have the common absence.
	choosy     bool
	isolations int
	common     Absence
}

type line struct {
	who     *population.Set
	ranking *population.Ranking
	share   float64
}

func (b *Barrier) reset() {
	b.open, b.away, b.rota, b.thin, b.trips, b.limits = 1, b.away[:0], b.rota[:0], b.thin[:0], b.trips[:0], b.limits[:0]
	b.choosy, b.isolations, b.common, b.lines = false, 0, 0, b.lines[:0]
}

func (b *Barrier) add(e Effect) {
	alike := e.who == nil && e.While == Always && len(e.levels) == 1
	switch {
	case e.Lever == ReduceShopping:
		b.trips = append(b.trips, e)
	case e.Lever == LimitContacts:
		b.limits = append(b.limits, e)
	case e.Rotate:
		b.rota, b.choosy = append(b.rota, e), true
	case e.Lever == Isolate:
		b.away, b.isolations = append(b.away, e), b.isolations+1
	case e.Lever.KeepsAway() && alike && e.In(0) == 1:
		b.away, b.open, b.common = append(b.away, e), 0, b.common|1<<e.Lever
	case e.Lever.KeepsAway():
		if b.away, b.choosy = append(b.away, e), true; e.ranking != nil && len(e.levels) == 1 {
			b.lines = append(b.lines, line{e.who, e.ranking, e.In(0)})
		}
	case alike:
		b.open *= 1 - e.In(0)
	default:
		b.thin = append(b.thin, e)
	}
}

// Shut reports whether no exposure can pass.
func (b *Barrier) Shut() bool { return b.open == 0 }

// Clear reports whether every exposure passes.
func (b *Barrier) Clear() bool { return b.open == 1 && len(b.away)+len(b.rota)+len(b.thin) == 0 }

// Passes decides with one draw whether an exposure gets through, if both have
// come. A measure on contacts acts once on a contact, whether it covers one party or both.
func (b *Barrier) Passes(exposure contact.Exposure, draw random.Key) bool {
	open := b.open
	for i := range b.thin {
		open *= 1 - max(b.effects.On(exposure.Source, &b.thin[i]), b.effects.On(exposure.Target, &b.thin[i]))
	}
	return draw.Chance(open)
}

// Limit lowers a person's number of contacts to what measures allow.
func (b *Barrier) Limit(person population.ID, contacts int) int {
	for i := range b.limits {
		if limit := &b.limits[i]; limit.Most < contacts && b.effects.Complies(person, limit) {
			contacts = limit.Most
		}
	}
	return contacts
}

// Attended reports whether no measure keeps anybody from coming.
func (b *Barrier) Attended() bool { return len(b.away)+len(b.rota)+len(b.trips) == 0 }

// Orders returns the effects by which rules keep a share of people away, whatever their health.
func (b *Barrier) Orders() []Effect {
	return slices.DeleteFunc(slices.Concat(b.away, b.rota), func(e Effect) bool { return e.Lever == Isolate || e.spontaneous })
}

// Visits decides with one draw whether a person makes a trip to a shop.
func (b *Barrier) Visits(person population.ID, draw random.Key) bool {
	chance := 1.0
	for i := range b.trips {
		chance *= 1 - b.effects.On(person, &b.trips[i])
	}
	return draw.Chance(chance) && b.Attends(person)
}

// Excludes is a quick test that finds many of those who do not attend, and nobody else.
func (b *Barrier) Excludes(person population.ID) bool {
	for i := range b.lines {
		if l := &b.lines[i]; l.who.Has(person) && l.ranking.Within(person, l.share) {
			return true
		}
	}
	return b.common != 0
}

// Attends reports whether no measure keeps a person away today.
func (b *Barrier) Attends(person population.ID) bool {
	return b.Absence(person) == 0
}

// Absence is the set of levers that keep somebody away.
type Absence uint8

// Only reports whether a lever, and no other, keeps the person away.
func (a Absence) Only(lever Lever) bool { return a == 1<<lever }

// Has reports whether a lever is among those that keep the person away.
func (a Absence) Has(lever Lever) bool { return a&(1<<lever) != 0 }

// Absences returns the levers that may keep anybody away today.
func (b *Barrier) Absences() (all Absence) {
	for i := range b.away {
		all |= 1 << b.away[i].Lever
	}
	for i := range b.rota {
		all |= 1 << b.rota[i].Lever
	}
	return all
}

// Absence returns why a person stays away now, or zero if they come.
func (b *Barrier) Absence(person population.ID) Absence {
	if b.choosy || b.isolations > 0 && b.effects.mayIsolate(person) {
		return b.ownAbsence(person)
	}
	return b.common
}

// ownAbsence gives each lever a lasting draw of its own, so that different
// levers multiply too.
func (b *Barrier) ownAbsence(person population.ID) (absence Absence) {
	spared := 1.0
	away := b.away
	// Isolation comes last, and concerns few.
	if b.isolations > 0 && !b.effects.hasCause(person) {
		away = away[:len(away)-b.isolations]
	}
	for i := range away {
		spared *= 1 - b.effects.On(person, &away[i])
		if lever := away[i].Lever; i+1 == len(away) || away[i+1].Lever != lever {
			if spared < 1 && !b.effects.stayKey.At(int(lever)).At(int(person)).Chance(spared) {
				absence |= 1 << lever
			}
			spared = 1
		}
	}
	if len(b.rota) > 0 {
		draw := b.rotaKey.At(b.effects.day).At(int(person))
		for i := range b.rota {
			if spared *= 1 - b.effects.On(person, &b.rota[i]); !draw.Chance(spared) {
				return absence | 1<<b.rota[i].Lever
			}
		}
	}
	return absence
}
