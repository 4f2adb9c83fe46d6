package places

import (
	"math"
	"math/bits"
	"slices"
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// staffing is who works or learns where, and when.
type staffing struct {
	post   []Place
	roster []slots
	// staff is indexed from the first place that is not a home.
	staff [][]population.ID
}

func newStaffing(people int) staffing {
	return staffing{post: slices.Repeat([]Place{None}, people), roster: make([]slots, people)}
}

func (s *staffing) clone() staffing {
	clone := staffing{slices.Clone(s.post), slices.Clone(s.roster), slices.Clone(s.staff)}
	for i := range clone.staff {
		clone.staff[i] = slices.Clone(clone.staff[i])
	}
	return clone
}

func (s *staffing) hire(p *Plan, person population.ID, place Place, key random.Key) {
	kind, staff := p.kindOf[place], &s.staff[place-p.homes]
	if s.post[person], s.roster[person] = place, p.open[kind]; p.Kinds[kind].Shifts > 0 {
		s.roster[person] = s.chooseShifts(p, p.Kinds[kind], *staff, key)
	}
	*staff = append(*staff, person)
}

// chooseShifts fills the thinnest of a place's shifts, each on another day and
// none straight after another.
func (s *staffing) chooseShifts(p *Plan, k *Kind, colleagues []population.ID, key random.Key) (roster slots) {
	// In a large staff, the latest to join stand for all.
	const sample = 200
	var manned [week * calendar.MostSteps]float64
	for _, colleague := range colleagues[len(colleagues)/sample*sample:] {
		for rest := s.roster[colleague]; rest != 0; rest &= rest - 1 {
			manned[bits.TrailingZeros64(uint64(rest))]++
		}
	}
	n, barred := week*p.steps, slots(0)
	for shift := range k.Shifts {
		best, thinnest, start := -1, math.Inf(1), key.At(shift).Below(n)
		for i := range n {
			i = (i + start) % n
			if weight := k.weight(time.Weekday(i/p.steps), i%p.steps); weight > 0 && barred&(1<<i) == 0 && (manned[i]+0.5)/weight < thinnest {
				best, thinnest = i, (manned[i]+0.5)/weight
			}
		}
		if best < 0 {
			break
		}
		if roster, barred = roster|1<<best, barred|wholeDay(time.Weekday(best/p.steps), p.steps); p.steps > 1 {
			barred |= 1<<((best+1)%n) | 1<<((best+n-1)%n)
		}
	}
	return roster
}

// Post returns where a person works or learns, or None.
func (w *Whereabouts) Post(person population.ID) Place { return w.post[person] }

// Staff returns who works at a place that is not a home.
func (w *Whereabouts) Staff(place Place) []population.ID { return w.staff[place-w.homes] }

// Hire gives a post to somebody without one.
func (w *Whereabouts) Hire(person population.ID, place Place, key random.Key) {
	w.hire(w.Plan, person, place, key)
}

// Dismiss takes a person's post away.
func (w *Whereabouts) Dismiss(person population.ID) {
	staff := &w.staff[w.post[person]-w.homes]
	*staff = slices.DeleteFunc(*staff, func(other population.ID) bool { return other == person })
	w.post[person], w.roster[person] = None, 0
}
