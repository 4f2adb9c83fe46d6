// Package surveillance looks for cases: with rapid tests, with PCR tests, and by
// tracing contacts. Only a PCR result makes a reported case.
package surveillance

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/internal/column"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Levers lists the levers that the service answers to.
func Levers() []policy.Lever {
	return []policy.Lever{policy.RapidTests, policy.PCRTests, policy.DetectionQuota, policy.Trace}
}

// Wanted reports whether one of them is pulled today.
func Wanted(effects *policy.Effects) bool {
	return slices.ContainsFunc(Levers(), func(lever policy.Lever) bool { return effects.Of(lever) != nil })
}

// Field is what the service sees of a run.
type Field struct {
	World   *policy.World
	Cases   *disease.Cases
	Effects *policy.Effects
	Ledger  *ledger.Ledger
	Key     random.Key
	Layers  []contact.Exposer
	Day     func(layer, day int) contact.Day
}

// Service is all testing and tracing in one run.
type Service struct {
	Field
	alerts *policy.Alerts
	// resultOn is the day of a person's latest PCR result, which may lie ahead.
	infectedOn, rapidTested, resultOn policy.Diary

	// ill has the infections that are under way, of the days before read.
	ill  []disease.Infection
	read int

	// traced is by day.
	traced [][]population.ID
	// positives are the latest day's; confirmations await the evening.
	positives     []population.ID
	confirmations []sample
	// backlog awaits the laboratory; results await their day, and inquiries their tick.
	backlog []sample
	// followed counts the day's reported cases that tracing has seen, and room
	// how many more each tracing effect can take on.
	followed           int
	room               []int
	results, inquiries []appointment

	// lastTested counts people by the day of their latest rapid test.
	lastTested []int
	today      tally
	// rosters caches who can be asked for a test on attending.
	rosters   map[*policy.Measure]*roster
	shortlist []population.ID
}

type tally struct{ rapidTests, pcrTests, turnedAway int }

type appointment struct {
	person population.ID
	due    int
}

// New starts a service, on any morning.
func New(field Field) *Service {
	size := field.World.People.Size()
	diary := func() policy.Diary { return column.Make[int32](size) }
	s := &Service{
		Field: field, alerts: policy.NewAlerts(size),
		read: field.Ledger.Nation.First(), infectedOn: diary(), rapidTested: diary(), resultOn: diary(),
		traced: make([][]population.ID, field.World.Span.Days), lastTested: make([]int, field.World.Span.Days), rosters: map[*policy.Measure]*roster{},
	}
	field.Effects.Alerts = s.alerts
	return s
}

// Clone returns a copy, taken between days, for another run.
func (s *Service) Clone(field Field) *Service {
	c := &Service{
		Field: field, alerts: s.alerts.Clone(),
		infectedOn: slices.Clone(s.infectedOn), rapidTested: slices.Clone(s.rapidTested), resultOn: slices.Clone(s.resultOn),
		ill: slices.Clone(s.ill), read: s.read, positives: slices.Clone(s.positives), traced: slices.Clone(s.traced),
		backlog: slices.Clone(s.backlog), results: slices.Clone(s.results), inquiries: slices.Clone(s.inquiries),
		lastTested: slices.Clone(s.lastTested), rosters: map[*policy.Measure]*roster{},
	}
	field.Effects.Alerts = c.alerts
	return c
}

// Morning has people take rapid tests, before they meet. Today's infections come
// later, so no test of any kind finds one on its first day.
func (s *Service) Morning(day int) {
	s.today, s.followed, s.room = tally{}, 0, s.room[:0]
	for ; s.read < day; s.read++ {
		for _, person := range s.Cases.InfectedOn(s.read) {
			s.infectedOn.Note(person, s.read)
			s.ill = append(s.ill, disease.Infection{Person: person, Day: s.read})
		}
	}
	s.ill = slices.DeleteFunc(s.ill, func(i disease.Infection) bool {
		return s.Cases.State[i.Person]&disease.Infected == 0 || s.infectedOn.Since(i.Person, i.Day) != 0
	})
	s.takeRapidTests(day)
}

// Evening takes and processes PCR tests, and reports the results that are due.
func (s *Service) Evening(day int) {
	s.takePCRTests(day)
	s.fillQuota(day)
	s.results = keepLater(s.results, day, func(person population.ID) {
		// A later test replaces one that is still awaited.
		if s.resultOn.Since(person, day) == 0 {
			s.Cases.Notify(person)
		}
	})
}

// keepLater passes on the people who are due, and returns the other appointments.
func keepLater(appointments []appointment, now int, due func(population.ID)) []appointment {
	later := appointments[:0]
	for _, a := range appointments {
		if a.due > now {
			later = append(later, a)
		} else {
			due(a.person)
		}
	}
	return later
}

// allowance scales a supply or a capacity to the regions that it is for, and rounds it.
func (s *Service) allowance(key random.Key, effect *policy.Effect, limit float64) int {
	if effect.Surveillance.Per100k {
		limit *= float64(s.Effects.Residents(effect)) / ledger.Per100k
	}
	return key.Round(limit)
}

// Series names the service's gauges.
func Series() []string {
	return []string{"rapid_tests", "tested_past_week", "pcr_tests", "pcr_turned_away", "pcr_backlog", "traced"}
}

// Record sets the gauges.
func (s *Service) Record(day int) {
	const week = 7
	recent := 0
	for _, people := range s.lastTested[max(day-week+1, 0) : day+1] {
		recent += people
	}
	for i, value := range []float64{
		float64(s.today.rapidTests), float64(recent) / float64(s.World.People.Size()),
		float64(s.today.pcrTests), float64(s.today.turnedAway), float64(len(s.backlog)), float64(len(s.traced[day])),
	} {
		s.Ledger.Gauges.Set(Series()[i], day, value)
	}
}
