package surveillance

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

const (
	// symptomDays is for how long new symptoms prompt a test.
	symptomDays = 3
	// freshResult is for how many days a PCR result makes a rapid test needless.
	freshResult = 5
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
