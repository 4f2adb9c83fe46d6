package surveillance

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Trace takes on the latest cases, by lot as far as the day's capacity lasts, and
// alerts the contacts that are due, from a tick on.
func (s *Service) Trace(now calendar.Moment, from int) {
	effects, fresh := s.Effects.Of(policy.Trace), s.Cases.Reported[s.followed:]
	s.followed = len(s.Cases.Reported)
	for i := range effects {
		effect, key := &effects[i], s.Key.For("trace").At(now.Tick()).At(i)
		if i == len(s.room) {
			s.room = append(s.room, s.allowance(key, effect, effect.Limits().Capacity.At(now.Day)))
		}
		cases := slices.DeleteFunc(slices.Clone(fresh), func(person population.ID) bool { return !s.Effects.Reaches(person, effect) })
		random.Shuffle(key.For("lot"), cases)
		cases = cases[:min(s.room[i], len(cases))]
		s.room[i] -= len(cases)
		for _, person := range cases {
			draws, share := key.At(int(person)), s.Effects.On(person, effect)
			due := now.Tick() + effect.Surveillance.Delay.Draw(draws)*now.Steps
			for _, other := range s.recentContacts(person, effect, now.Day) {
				if draws.At(int(other)).Chance(share) {
					s.inquiries = append(s.inquiries, appointment{other, due})
				}
			}
		}
	}
	s.inquiries = keepLater(s.inquiries, now.Tick(), func(person population.ID) {
		if s.Cases.State[person]&disease.Dead == 0 && s.alerts.Of(policy.Traced).Since(person, from) != 0 {
			s.alerts.Note(policy.Traced, person, from)
			s.traced[now.Day] = append(s.traced[now.Day], person)
		}
	})
}

// recentlyTraced returns those who were traced on some days before today.
func (s *Service) recentlyTraced(today, days int) []population.ID {
	return slices.Concat(s.traced[max(today-days, 0):today]...)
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
