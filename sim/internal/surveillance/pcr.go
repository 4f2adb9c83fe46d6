package surveillance

import (
	"cmp"
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// inLaboratory stands for the day of a result that is not yet known.
const inLaboratory = 1 << 20

// sample is a PCR test. Its outcome is settled when it is taken.
type sample struct {
	person   population.ID
	positive bool
	delay    *random.Distribution
}

// carries reports whether a test could find an infection that is not yet known.
func (s *Service) carries(person population.ID, day int) bool {
	// infectedOn is as of this morning, which leaves out today's first infections.
	return s.Cases.State[person]&(disease.Infected|disease.Detected) == disease.Infected && s.infectedOn.Since(person, day) < mostIllDays
}

// mostIllDays is longer than any illness, and shorter than "never".
const mostIllDays = 1 << 16

// takePCRTests goes through demand, allocation and processing. Where no measure
// provides tests, confirmations face no limits.
func (s *Service) takePCRTests(day int) {
	key, effects := s.Key.For("pcr").At(day), s.Effects.Of(policy.PCRTests)
	capacity := 0
	for i := range effects {
		effect, draws := &effects[i], key.At(i).Stream()
		asking := s.demand(draws, effect, day)
		supply := min(s.allowance(draws.Next(), effect, effect.Limits().Supply.At(day)), len(asking))
		if supply < len(asking) {
			allot(draws.Next(), asking, effect.Limits().Priority)
		}
		for _, person := range asking[:supply] {
			positive := s.carries(person, day) && draws.Next().Chance(effect.Surveillance.PCR.Sensitivity)
			s.backlog = append(s.backlog, sample{person, positive, effect.Surveillance.Delay})
			s.resultOn.Note(person, inLaboratory)
		}
		s.today.pcrTests, s.today.turnedAway = s.today.pcrTests+supply, s.today.turnedAway+len(asking)-supply
		capacity += s.allowance(draws.Next(), effect, effect.Limits().Capacity.At(day))
	}
	if effects == nil {
		capacity = len(s.backlog)
	}
	processed := min(capacity, len(s.backlog))
	for _, taken := range s.backlog[:processed] {
		s.process(taken, day)
	}
	s.backlog = s.backlog[processed:]
	// Under a quota any further test restarts the wait. Otherwise nobody asks twice.
	restarts := s.Effects.Of(policy.DetectionQuota) != nil
	for _, asked := range s.confirmations {
		if !restarts && s.resultOn.Since(asked.person, day) <= 0 {
			continue
		}
		asked.positive = s.carries(asked.person, day)
		s.today.pcrTests++
		s.process(asked, day)
	}
	s.confirmations = s.confirmations[:0]
}

// demand returns who asks for a test today, in order. It takes over the
// confirmations that the effect covers. Those turned away may ask again.
func (s *Service) demand(draws *random.Stream, effect *policy.Effect, day int) (asking []population.ID) {
	covered := func(person population.ID) bool { return s.Effects.Reaches(person, effect) }
	s.confirmations = slices.DeleteFunc(s.confirmations, func(c sample) bool {
		if covered(c.person) {
			asking = append(asking, c.person)
		}
		return covered(c.person)
	})
	key, pcr, size := draws.Next(), &effect.Surveillance.PCR, s.World.People.Size()
	for _, infection := range s.ill {
		if person := infection.Person; s.Cases.State[person]&disease.Symptomatic != 0 && key.At(int(person)).Chance(s.Effects.On(person, effect)) {
			asking = append(asking, person)
		}
	}
	for _, person := range s.recentlyTraced(day, 1) {
		if key.For("traced").At(int(person)).Chance(pcr.Traced) {
			asking = append(asking, person)
		}
	}
	for person := range draws.Next().Successes(size, pcr.Background) {
		asking = append(asking, population.ID(person))
	}
	slices.Sort(asking)
	return slices.DeleteFunc(slices.Compact(asking), func(person population.ID) bool {
		state := s.Cases.State[person]
		known := state&(disease.Infected|disease.Detected) == disease.Infected|disease.Detected
		return known || state&disease.Dead != 0 || s.resultOn.Since(person, day) <= 0 || !covered(person)
	})
}

// allot puts people in the order in which they are served: by priority, then by lot.
func allot(key random.Key, people []population.ID, priority []*population.Set) {
	rank := func(person population.ID) uint {
		// Those in no group get -1, which comes last without its sign.
		return uint(slices.IndexFunc(priority, func(set *population.Set) bool { return set.Has(person) }))
	}
	random.Shuffle(key, people)
	slices.SortStableFunc(people, func(a, b population.ID) int { return cmp.Compare(rank(a), rank(b)) })
}

func (s *Service) process(taken sample, day int) {
	due := day + taken.delay.Draw(s.Key.For("result").At(day).At(int(taken.person)))
	if s.resultOn.Note(taken.person, due); taken.positive {
		s.results = append(s.results, appointment{taken.person, due})
	}
}

// fillQuota tests as many unknown cases as a share of yesterday's infections:
// a part of them among those with symptoms, and the rest among those without.
func (s *Service) fillQuota(day int) {
	effects := s.Effects.Of(policy.DetectionQuota)
	if effects == nil {
		return
	}
	var with, without []population.ID
	for _, infection := range s.ill {
		switch person := infection.Person; {
		case !s.carries(person, day) || !slices.ContainsFunc(effects, func(e policy.Effect) bool { return s.Effects.Reaches(person, &e) }):
		case s.Cases.State[person]&disease.Symptomatic != 0:
			with = append(with, person)
		default:
			without = append(without, person)
		}
	}
	terms, draws := &effects[0].Surveillance, s.Key.For("quota").At(day).Stream()
	quota := draws.Next().Round(s.Effects.Overall(policy.DetectionQuota) * float64(s.Ledger.Nation.Count(ledger.NewInfections, 0, day-1)))
	first := min(draws.Next().Round(terms.Symptomatic*float64(quota)), len(with))
	random.Shuffle(draws.Next(), with)
	random.Shuffle(draws.Next(), without)
	for _, person := range slices.Concat(with[:first], without[:min(quota-first, len(without))]) {
		s.today.pcrTests++
		s.process(sample{person, true, terms.Delay}, day)
	}
}
