package surveillance

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

const (
	// symptomDays is for how long new symptoms prompt a test.
	symptomDays = 3
	// freshResult is for how many days a PCR result makes a rapid test needless.
	freshResult = 5
	// mostRegulars caps a cache that policies made anew each day would grow.
	mostRegulars = 64
)

// takeRapidTests lets everybody take at most one, whatever prompts it.
func (s *Service) takeRapidTests(day int) {
	yesterday := slices.Concat(s.positives, s.Cases.Reported)
	s.positives = s.positives[:0]
	effects, key := s.Effects.Of(policy.RapidTests), s.Key.For("rapid").At(day)
	for i := range effects {
		effect := &effects[i]
		rapid, every := &effect.Surveillance.Rapid, max(int(effect.Limits().Every.At(day)), 1)
		due := func(person population.ID) bool {
			return s.rapidTested.Since(person, day) >= every && s.Effects.Complies(person, effect) &&
				s.Cases.State[person]&(disease.Dead|disease.InHospital) == 0
		}
		switch rapid.Prompt {
		case policy.Attending:
			meets, open := s.meetings(effect, day)
			if !open {
				continue
			}
			for _, people := range s.dueRegulars(effect, day, every, func(person population.ID) bool { return meets(person) && due(person) }) {
				for _, person := range people {
					s.testRapidly(key, person, effect, day)
				}
			}
		case policy.Symptoms:
			for _, infection := range s.ill {
				person := infection.Person
				if days, felt := s.daysFeltIll(infection, rapid, day); felt && days < symptomDays &&
					s.rapidTested.Since(person, day) > days && s.resultOn.Since(person, day) > freshResult && due(person) {
					s.testRapidly(key, person, effect, day)
				}
			}
		case policy.Contact:
			for _, person := range s.recentlyTraced(day, effect.Days) {
				if due(person) {
					s.testRapidly(key, person, effect, day)
				}
			}
		case policy.HouseholdCase:
			for _, person := range s.housemates(s.appendFellIll(slices.Clip(yesterday), rapid, day)) {
				if due(person) {
					s.testRapidly(key, person, effect, day)
				}
			}
		}
	}
}

// daysFeltIll returns the days since the onset of symptoms, if that has been.
func (s *Service) daysFeltIll(infection disease.Infection, rapid *policy.Rapid, day int) (days int, felt bool) {
	t := s.Cases.Timeline(infection)
	if t.Symptomatic {
		return day - t.Onset, day >= t.Onset
	}
	return day - t.Start + 1, rapid.Intuition && day >= t.Start
}

func (s *Service) appendFellIll(people []population.ID, rapid *policy.Rapid, day int) []population.ID {
	for _, infection := range s.ill {
		if days, felt := s.daysFeltIll(infection, rapid, day); felt && days == 1 {
			people = append(people, infection.Person)
		}
	}
	return people
}

// housemates includes the people themselves.
func (s *Service) housemates(people []population.ID) (all []population.ID) {
	households := s.World.People.Households
	for _, person := range people {
		for position, end := households.Range(int(households.Of[person])); position < end; position++ {
			all = append(all, households.At(position))
		}
	}
	return all
}

// regular is somebody who can be asked for a test on attending, and takes part
// once the share that does exceeds their place.
type regular struct {
	person population.ID
	place  float32
}

// dueRegulars returns those who are to be tested, in order and in stretches. A
// first pass looks at everybody every day, so it has no branch for the processor to guess.
func (s *Service) dueRegulars(effect *policy.Effect, day, every int, due func(population.ID) bool) [][]population.ID {
	const rounding, stretch = 1e-6, 1 << 14
	regulars, share := s.regularsOf(effect), float32(effect.Strongest()+rounding)
	s.shortlist = slices.Grow(s.shortlist[:0], len(regulars))[:len(regulars)]
	found := make([][]population.ID, (len(regulars)+stretch-1)/stretch)
	parallel.For(len(found), s.Cases.Threads, func(i int) {
		shortlist, n := s.shortlist[i*stretch:min((i+1)*stretch, len(regulars))], 0
		for _, r := range regulars[i*stretch:][:len(shortlist)] {
			shortlist[n] = r.person
			n += int(math.Float32bits(r.place-share) & uint32(every-1-s.rapidTested.Since(r.person, day)) >> 31)
		}
		found[i] = slices.DeleteFunc(shortlist[:n], func(person population.ID) bool { return !due(person) })
	})
	return found
}

func (s *Service) regularsOf(effect *policy.Effect) []regular {
	regulars, known := s.regulars[effect.Measure]
	if known {
		return regulars
	}
	for person := range population.ID(s.World.People.Size()) {
		if effect.Covers(person) && slices.ContainsFunc(effect.Layers(), func(i int) bool { return s.World.Layers[i].Includes(person) }) {
			regulars = append(regulars, regular{person, float32(s.Effects.Place(person, effect))})
		}
	}
	if len(s.regulars) == mostRegulars {
		clear(s.regulars)
	}
	s.regulars[effect.Measure] = regulars
	return regulars
}

// meetings returns the test of whether somebody has a contact today in one of
// an effect's layers, and whether any of those is open.
func (s *Service) meetings(effect *policy.Effect, day int) (meets func(population.ID) bool, open bool) {
	type meeting struct {
		contact.Exposer
		day     contact.Day
		barrier *policy.Barrier
	}
	var layers []meeting
	for _, i := range effect.Layers() {
		if s.World.Layers[i].Weekdays.Includes(s.World.Span.Date(day)) {
			layers = append(layers, meeting{s.Layers[i], s.Day(i, day), s.Effects.In(i)})
		}
	}
	return func(person population.ID) bool {
		for i := range layers {
			if l := &layers[i]; !l.barrier.Excludes(person) && l.Meets(l.day, person) && l.barrier.Attends(person) {
				return true
			}
		}
		return false
	}, layers != nil
}

func (s *Service) testRapidly(key random.Key, person population.ID, effect *policy.Effect, day int) {
	if before := day - s.rapidTested.Since(person, day); before >= 0 {
		s.lastTested[before]--
	}
	s.lastTested[day]++
	s.rapidTested.Note(person, day)
	s.today.rapidTests++
	rapid, draw := &effect.Surveillance.Rapid, key.At(int(person))
	if !draw.Chance(max(s.sensitivity(person, rapid, day), 1-rapid.Specificity)) {
		return
	}
	s.alerts.Note(policy.Positive, person, day*s.World.Steps)
	if s.positives = append(s.positives, person); draw.For("confirm").Chance(rapid.Confirm) {
		s.confirmations = append(s.confirmations, sample{person: person, delay: effect.Surveillance.Delay})
	}
}

func (s *Service) sensitivity(person population.ID, rapid *policy.Rapid, day int) float64 {
	if s.Cases.State[person]&(disease.Infected|disease.Recovered) == 0 {
		return 0
	}
	infected := day - s.infectedOn.Since(person, day)
	switch t := s.Cases.Timeline(disease.Infection{Person: person, Day: infected}); {
	case day < t.Start:
		return rapid.Latent
	case day < t.Stop:
		return rapid.Infectious[min(day-t.Start, len(rapid.Infectious)-1)]
	case day-t.Start < rapid.Window:
		return rapid.After
	}
	return 0
}
