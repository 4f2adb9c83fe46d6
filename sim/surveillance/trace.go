package surveillance

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// trace takes on today's cases, by lot as far as there is capacity, and alerts
// the contacts that are due from tomorrow morning.
func (s *Service) trace(day int) {
	effects := s.Effects.Of(policy.Trace)
	for i := range effects {
		effect, key := &effects[i], s.Key.For("trace").At(day).At(i)
		cases := slices.DeleteFunc(slices.Clone(s.Cases.Reported), func(person population.ID) bool { return !s.Effects.Reaches(person, effect) })
		random.Shuffle(key.For("lot"), cases)
		for _, person := range cases[:min(s.allowance(key, effect, effect.Limits().Capacity.At(day)), len(cases))] {
			draws, share := key.At(int(person)), s.Effects.On(person, effect)
			due := day + effect.Surveillance.Delay.Draw(draws)
			for _, other := range s.recentContacts(person, effect, day) {
				if draws.At(int(other)).Chance(share) {
					s.inquiries = append(s.inquiries, appointment{other, due})
				}
			}
		}
	}
	s.traced = s.traced[:0]
	s.inquiries = keepLater(s.inquiries, day, func(person population.ID) {
		if s.Cases.State[person]&disease.Dead == 0 && s.alerts.Traced.Since(person, day+1) != 0 {
			s.alerts.Traced.Note(person, day+1)
			s.traced = append(s.traced, person)
		}
	})
}

// recentContacts draws the past days' contacts again. Who attended then is not
// kept, so it passes over just the layers that are shut today.
func (s *Service) recentContacts(person population.ID, effect *policy.Effect, today int) (contacts []population.ID) {
	for _, layer := range effect.Layers() {
		for day := max(today-effect.Surveillance.Lookback+1, 0); day <= today && !s.Effects.In(layer).Shut(); day++ {
			if s.World.Layers[layer].Weekdays.Includes(s.World.Span.Date(day)) {
				contacts = s.Layers[layer].Acquaintances(s.Day(layer, day), person, contacts)
			}
		}
	}
	slices.Sort(contacts)
	return slices.Compact(contacts)
}
