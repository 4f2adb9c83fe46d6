package places

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Status is what a person does in a step.
type Status uint8

// The statuses. Those from Present on are of people who are due at their post.
const (
	// undecided people are free, and have not settled anywhere yet.
	undecided Status = iota
	settled
	inCompany
	// unavailable people rest, mind a child, are ill or are dead.
	unavailable

	Present
	Remote
	// RemoteWithChild is working at home, beside a child who is kept from school.
	RemoteWithChild
	Sick
	// KeptAway is isolation, or a workplace that is shut.
	KeptAway
	Caring
)

// Surroundings are what places see of a run.
type Surroundings struct {
	Key     random.Key
	Span    calendar.Span
	Health  []disease.State
	Effects *policy.Effects
	// FirstLayer is the index of the first kind among the run's layers.
	FirstLayer int
}

// Till lets guests in, for those places that charge.
type Till interface {
	// Admit reports whether a guest can pay, and takes the money if so.
	Admit(guest population.ID, place Place) bool
}

// Whereabouts is where everybody is, in one run.
type Whereabouts struct {
	*Plan
	Surroundings
	staffing
	// Till may be nil.
	Till Till
	// Due lists those whom the roster calls in this step.
	Due    []population.ID
	Status []Status

	slot     slots
	at       []Place
	patients []population.ID
	thwarted int
	roaming
	crowds
}

// Start begins a run.
func (p *Plan) Start(around Surroundings) *Whereabouts { return p.resume(around, &p.opening) }

// Clone returns a copy, taken between days, for another run.
func (w *Whereabouts) Clone(around Surroundings) *Whereabouts { return w.resume(around, &w.staffing) }

func (p *Plan) resume(around Surroundings, from *staffing) *Whereabouts {
	size := p.People.Size()
	return &Whereabouts{
		Plan: p, Surroundings: around, staffing: from.clone(), Status: make([]Status, size), at: make([]Place, size),
		roaming: newRoaming(size, int(p.nowhere-p.homes)), crowds: crowds{crowdOf: make([]int32, p.nowhere+1)},
	}
}

func (w *Whereabouts) barrier(kind int) *policy.Barrier { return w.Effects.In(w.FirstLayer + kind) }

// Attend puts everybody at home, in hospital, or where the roster calls them.
func (w *Whereabouts) Attend(now calendar.Moment) {
	w.slot = slot(w.Span.Date(now.Day).Weekday(), now.Step, w.steps)
	before := w.slot >> 1
	if before == 0 {
		before = 1 << (week*w.steps - 1)
	}
	// A night shift is followed by sleep.
	night := before &^ w.leisure
	copy(w.at, w.People.Households.Of)
	clear(w.Status)
	w.patients = w.patients[:0]
	due, n := slices.Grow(w.Due[:0], len(w.roster))[:len(w.roster)], 0
	for id, roster := range w.roster {
		if w.Health[id]&(disease.Symptomatic|disease.Dead) != 0 {
			w.placeIll(population.ID(id))
			roster = w.roster[id]
		}
		if roster&night != 0 {
			w.Status[id] = unavailable
		}
		if due[n] = population.ID(id); roster&w.slot != 0 {
			n++
		}
	}
	w.Due = due[:n]
	for _, person := range w.Due {
		w.report(person)
	}
	w.arrangeCare()
}

func (w *Whereabouts) placeIll(person population.ID) {
	switch health := w.Health[person]; {
	case health&disease.Dead != 0:
		if w.Status[person], w.at[person] = unavailable, w.nowhere; w.post[person] != None {
			w.Dismiss(person)
		}
	case health.Bedridden() && w.hospital >= 0:
		near := w.spans[w.hospital][w.People.Region[person]]
		w.Status[person], w.at[person] = unavailable, near.first+Place(person)%(near.end-near.first)
		w.patients = append(w.patients, person)
	case health.Bedridden():
		w.Status[person], w.at[person] = unavailable, w.nowhere
	case w.isLaidUp(person):
		w.Status[person] = unavailable
	}
}

func (w *Whereabouts) isLaidUp(person population.ID) bool {
	if w.Health[person]&disease.Symptomatic == 0 {
		return false
	}
	home := w.homeKind(person)
	return w.Health[person].Bedridden() || home != nil && home.SickStayHome
}

// report sends somebody to their post, unless illness or a measure keeps them away.
func (w *Whereabouts) report(person population.ID) {
	post := w.post[person]
	kind := int(w.kindOf[post])
	switch absence := w.barrier(kind).Absence(person); {
	case w.isLaidUp(person):
		w.Status[person] = Sick
	case absence == 0:
		w.Status[person], w.at[person] = Present, post
	case w.Kinds[kind].Remote:
		w.Status[person] = Remote
	default:
		w.Status[person] = KeptAway
	}
}

// Series names the gauges of places.
func Series() []string { return []string{"thwarted_plans"} }

// Record sets the gauges, and starts counting anew.
func (w *Whereabouts) Record(day int, gauges *ledger.Gauges) {
	gauges.Set(Series()[0], day, float64(w.thwarted))
	w.thwarted = 0
}
