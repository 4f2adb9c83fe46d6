package places

import (
	"cmp"
	"math"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// plans is how many somebody tries before staying at home.
const plans = 3

// roaming is the memory that Roam reuses.
type roaming struct {
	waiting, escorts []population.ID
	trips, visits    []trip
	// room is how many more guests each place lets in; it is indexed like staff.
	room []int32
}

type trip struct {
	person population.ID
	to     int32
}

func newRoaming(people, places int) roaming {
	return roaming{waiting: make([]population.ID, people), trips: make([]trip, people), visits: make([]trip, people), room: make([]int32, places)}
}

// Roam lets everybody who is free make plans. In each round, places fill first,
// and then friends call on each other.
func (w *Whereabouts) Roam(now calendar.Moment) {
	if w.slot&w.leisure == 0 {
		return
	}
	key := w.Key.For("leisure").At(now.Tick())
	w.openDoors()
	waiting := w.free(key.For("first"))
	for round := range plans {
		trips, visits := w.makePlans(waiting, key.At(round))
		waiting = waiting[:0]
		for _, t := range trips {
			if w.enter(t.person, t.to) {
				w.Status[t.person] = settled
			} else if w.thwart(t.person, int(w.kindOf[t.to])) {
				waiting = append(waiting, t.person)
			}
		}
		for _, t := range visits {
			if w.Status[t.person] == undecided && !w.visit(t.person, population.ID(^t.to)) && w.thwart(t.person, w.friends) {
				waiting = append(waiting, t.person)
			}
		}
	}
	w.escortMinors(key.For("escorts"))
}

func (w *Whereabouts) openDoors() {
	for kind, k := range w.Kinds {
		if !k.HasGuests() {
			continue
		}
		for place, end := w.Places(kind); place < end; place++ {
			room := &w.room[place-w.homes]
			if *room = int32(cmp.Or(k.Limit, math.MaxInt32)); w.open[kind]&w.slot == 0 || k.Staff != nil && w.isUnstaffed(place, kind) {
				*room = 0
			}
		}
	}
}

// isUnstaffed reports whether a place is out of business, or most of its staff isolate.
func (w *Whereabouts) isUnstaffed(place Place, kind int) bool {
	staff, isolating := w.Staff(place), 0
	for _, person := range staff {
		if w.barrier(kind).Absence(person).Has(policy.Isolate) {
			isolating++
		}
	}
	return len(staff) == 0 || 2*isolating > len(staff)
}

// free lists who can go out. It begins with a random one, lest the same people
// always get the last seats.
func (w *Whereabouts) free(key random.Key) []population.ID {
	free, n, first := w.waiting, 0, key.Below(len(w.Status))
	for _, part := range [][2]int{{first, len(w.Status)}, {0, first}} {
		for id := part[0]; id < part[1]; id++ {
			if free[n] = population.ID(id); w.Status[id] == undecided {
				n++
			}
		}
	}
	return free[:n]
}

// makePlans draws what people want to do. Those who want to stay at home do.
// Most of a run's time goes here, so it has few branches for the processor to guess.
func (w *Whereabouts) makePlans(people []population.ID, key random.Key) (trips, visits []trip) {
	restraints := w.Effects.Of(policy.ReduceOutings)
	alike, everybody := w.Effects.Spared(policy.ReduceOutings)
	going, n := w.visits, 0
	for _, person := range people {
		if w.Status[person] != undecided {
			continue
		}
		urge, draw := alike*float64(w.urge[person]), key.At(int(person))
		if !everybody {
			for i := range restraints {
				urge *= 1 - w.Effects.On(person, &restraints[i])
			}
		}
		goes := 0
		if float64(draw>>32)*(1+urge) < urge*(1<<32) {
			goes = 1
		}
		going[n], w.Status[person] = trip{person, int32(draw)}, settled-Status(goes)
		n += goes
	}
	w.choose(going[:n])
	toPlaces, toFriends := 0, 0
	for _, t := range going[:n] {
		w.trips[toPlaces], w.visits[toFriends] = t, t
		toFriend := int(uint32(t.to) >> 31)
		toPlaces, toFriends = toPlaces+1-toFriend, toFriends+toFriend
	}
	return w.trips[:toPlaces], w.visits[:toFriends]
}

func (w *Whereabouts) enter(person population.ID, place Place) bool {
	room := &w.room[place-w.homes]
	if *room == 0 || !w.barrier(int(w.kindOf[place])).Attends(person) || w.Till != nil && !w.Till.Admit(person, place) {
		return false
	}
	*room--
	w.at[person] = place
	return true
}

// visit joins a friend who has no company yet. One who is undecided stays at home for it.
func (w *Whereabouts) visit(person, friend population.ID) bool {
	barrier := w.barrier(w.friends)
	if w.open[w.friends]&w.slot == 0 || !barrier.Attends(person) || w.Status[friend] > settled || !barrier.Attends(friend) {
		return false
	}
	if place := w.at[friend]; place < w.homes {
		w.at[person] = place
	} else if !w.enter(person, place) {
		return false
	}
	w.Status[person], w.Status[friend] = inCompany, inCompany
	return true
}

// thwart counts a plan that failed, and reports whether the person makes another.
// Those in isolation had none.
func (w *Whereabouts) thwart(person population.ID, kind int) bool {
	if w.barrier(kind).Absence(person).Has(policy.Isolate) {
		w.Status[person] = unavailable
		return false
	}
	w.thwarted++
	return true
}
