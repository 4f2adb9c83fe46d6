package places

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// crowds lists who is present, but only where somebody is infectious.
type crowds struct {
	// crowdOf indexes present by place, from 1.
	crowdOf   []int32
	present   [][]population.ID
	crowded   []Place
	spreaders []population.ID
}

// InfectiousPatients returns them as of the latest Gather.
func (w *Whereabouts) InfectiousPatients() []population.ID { return w.patients }

// Gather finds who is with the infectious.
func (w *Whereabouts) Gather(parts []*disease.Part) {
	w.patients = slices.DeleteFunc(w.patients, func(patient population.ID) bool { return w.Health[patient]&disease.Infectious == 0 })
	w.spreaders = append(w.spreaders[:0], w.patients...)
	for _, part := range parts {
		w.spreaders = part.Spreaders(w.spreaders)
	}
	for _, place := range w.crowded {
		w.crowdOf[place] = 0
	}
	w.crowded = w.crowded[:0]
	for _, person := range w.spreaders {
		if place := w.at[person]; w.crowdOf[place] == 0 && place != w.nowhere {
			if w.crowded = append(w.crowded, place); len(w.crowded) > len(w.present) {
				w.present = append(w.present, nil)
			}
			w.crowdOf[place], w.present[len(w.crowded)-1] = int32(len(w.crowded)), w.present[len(w.crowded)-1][:0]
		}
	}
	if len(w.crowded) > 0 {
		for id, place := range w.at {
			if crowd := w.crowdOf[place]; crowd > 0 {
				w.present[crowd-1] = append(w.present[crowd-1], population.ID(id))
			}
		}
	}
}

// Layer returns a kind of place as a layer, with its chance of infection
// multiplied by boost. It always shows the latest step.
func (w *Whereabouts) Layer(kind int, boost float64) contact.Exposer {
	return layer{w, kind, boost * w.Kinds[kind].Probability}
}

type layer struct {
	*Whereabouts
	kind        int
	probability float64
}

func (l layer) Expose(day contact.Day, sources []population.ID, exposures []contact.Exposure) []contact.Exposure {
	k := l.Kinds[l.kind]
	var classmates []population.ID
	for _, source := range sources {
		place := l.at[source]
		if int(l.kindOf[place]) != l.kind && (!k.Friends || place >= l.homes) {
			continue
		}
		crowd, draw := l.present[l.crowdOf[place]-1], day.Key.At(int(source))
		contacts, chance := l.barrier(l.kind).Limit(source, k.Contacts), l.probability
		if k.Capacity > 0 {
			chance *= float64(len(crowd)) / float64(k.Capacity)
		}
		// A pupil keeps to the class, but for one contact.
		if class := l.class[source]; class > 0 && l.Status[source] == Present && contacts > 1 {
			classmates = slices.DeleteFunc(append(classmates[:0], crowd...), func(other population.ID) bool { return l.class[other] != class })
			exposures, contacts = l.meet(draw.For("class"), source, classmates, contacts-1, chance, exposures), 1
		}
		exposures = l.meet(draw, source, crowd, contacts, chance, exposures)
	}
	return exposures
}

// meet exposes different people of a crowd, which includes the source.
func (l layer) meet(draw random.Key, source population.ID, crowd []population.ID, contacts int, chance float64, exposures []contact.Exposure) []contact.Exposure {
	others, place := len(crowd)-1, l.at[source]
	for i := range draw.Successes(min(contacts, others), chance) {
		// The last stands in for the source, who cannot be exposed.
		target := crowd[(draw.For("neighbours").Below(others)+i)%others]
		if target == source {
			target = crowd[others]
		}
		// In a home, the contacts of guests belong to the layer of friends.
		if withGuest := l.home(source) != place || l.home(target) != place; place >= l.homes || withGuest == l.Kinds[l.kind].Friends {
			exposures = append(exposures, contact.Exposure{Source: source, Target: target})
		}
	}
	return exposures
}

// Meets is asked in the morning, so a possible guest counts as one.
func (l layer) Meets(day contact.Day, person population.ID) bool {
	if post := l.post[person]; post != None && int(l.kindOf[post]) == l.kind {
		return l.roster[person]&wholeDay(day.Weekday, l.steps) != 0
	}
	return int(l.kindOf[l.home(person)]) == l.kind || l.goesTo(l.kind, person)
}

// Acquaintances names housemates, friends, colleagues or classmates. Guests do not know each other.
func (l layer) Acquaintances(_ contact.Day, person population.ID, contacts []population.ID) []population.ID {
	from, post := len(contacts), l.post[person]
	switch home := l.home(person); {
	case int(l.kindOf[home]) == l.kind:
		for other, end := l.household(home); other < end; other++ {
			contacts = append(contacts, other)
		}
	case l.kind == l.friends:
		for _, outing := range l.outings[l.start[person]:l.start[person+1]] {
			if outing.to < 0 {
				contacts = append(contacts, population.ID(^outing.to))
			}
		}
	case post == None || int(l.kindOf[post]) != l.kind:
	case l.class[person] > 0:
		contacts = append(contacts, l.classes[classroom{post, l.class[person]}]...)
	default:
		contacts = append(contacts, l.Staff(post)...)
	}
	if self := slices.Index(contacts[from:], person); self >= 0 {
		return slices.Delete(contacts, from+self, from+self+1)
	}
	return contacts
}
