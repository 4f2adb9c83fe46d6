package places

import (
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// arrangeCare keeps one housemate at home with the young children who are kept from school.
func (w *Whereabouts) arrangeCare() {
	minded := None
	for _, child := range w.minors {
		if home := w.home(child); w.Status[child] > Present && home != minded {
			w.findCarer(home)
			minded = home
		}
	}
}

// findCarer prefers somebody who is not due at work, then somebody who can do
// it from home, and then anybody.
func (w *Whereabouts) findCarer(home Place) {
	const (
		atHome = iota
		free
		flexible
		bound
		nobody
	)
	carer, least := population.ID(0), nobody
	first, end := w.household(home)
	// Who goes first among equals differs from home to home, and stays the same.
	turn := population.ID(w.Key.At(int(home)).Below(int(end - first)))
	for i := range end - first {
		person, cost := first+(i+turn)%(end-first), nobody
		switch status := w.Status[person]; {
		case w.isMinor(person):
		case status == Remote:
			w.Status[person], cost = RemoteWithChild, flexible
		case status == undecided:
			cost = free
		case status != Present && w.at[person] == home:
			cost = atHome
		case status == Present && w.Kinds[w.kindOf[w.post[person]]].Remote:
			cost = flexible
		case status == Present:
			cost = bound
		}
		if cost < least {
			carer, least = person, cost
		}
	}
	switch least {
	case free:
		w.Status[carer] = unavailable
	case flexible:
		w.Status[carer], w.at[carer] = RemoteWithChild, home
	case bound:
		w.Status[carer], w.at[carer] = Caring, home
	}
}

// household returns its members, who are numbered in a row: from first up to end.
func (p *Plan) household(home Place) (first, end population.ID) {
	from, to := p.People.Households.Range(int(home))
	return population.ID(from), population.ID(to)
}

// escortMinors has each free child go along with one of the housemates who are at leisure.
func (w *Whereabouts) escortMinors(key random.Key) {
	for _, child := range w.minors {
		if w.Status[child] > inCompany {
			continue
		}
		home, escorts := w.home(child), w.escorts[:0]
		for person, end := w.household(home); person < end; person++ {
			if w.Status[person] <= inCompany && w.urge[person] > 0 {
				escorts = append(escorts, person)
			}
		}
		if w.escorts = escorts; len(escorts) == 0 {
			continue
		}
		place, kind := w.at[escorts[key.At(int(child)).Below(len(escorts))]], w.friends
		if place >= w.homes {
			kind = int(w.kindOf[place])
		}
		if place != home && w.barrier(kind).Attends(child) {
			w.at[child] = place
		}
	}
}
