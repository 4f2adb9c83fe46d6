package surveillance

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
)

// mostRosters caps a cache that policies made anew each day would grow.
const mostRosters = 64

// regular is somebody who can be asked for a test on attending, and takes part
// once the share that does exceeds their place.
type regular struct {
	person population.ID
	place  coarseShare
	// weekdays are those on which they may meet anybody.
	weekdays calendar.Weekdays
}

// coarseShare is rounded down, so it serves to rule people out.
type coarseShare uint16

func coarse(share float64) coarseShare { return coarseShare(min(share, 1) * math.MaxUint16) }

// roster has the regulars of one measure.
type roster struct {
	all []regular
	// willing are those whose place is at most reach. Shares move slowly, so they serve for many days.
	willing []regular
	reach   int
}

// upTo returns the regulars up to a place, and a few more.
func (r *roster) upTo(place coarseShare) []regular {
	if wanted := int(place) + 1; wanted > r.reach || wanted < r.reach/2 {
		r.reach, r.willing = wanted+wanted/4, slices.Grow(r.willing[:0], len(r.all))
		for _, each := range r.all {
			if int(each.place) <= r.reach {
				r.willing = append(r.willing, each)
			}
		}
	}
	return r.willing
}

// dueRegulars returns those who are to be tested, in order and in stretches. A
// first pass looks at many people every day, so it has no branch for the processor to guess.
func (s *Service) dueRegulars(effect *policy.Effect, day, every int, due func(population.ID) bool) [][]population.ID {
	const stretch = 1 << 14
	share, weekday := coarse(effect.Strongest()), s.World.Span.Date(day).Weekday()
	regulars := s.rosterOf(effect).upTo(share)
	s.shortlist = slices.Grow(s.shortlist[:0], len(regulars))[:len(regulars)]
	found := make([][]population.ID, (len(regulars)+stretch-1)/stretch)
	parallel.For(len(found), s.Cases.Threads, func(i int) {
		shortlist, n := s.shortlist[i*stretch:min((i+1)*stretch, len(regulars))], 0
		for _, r := range regulars[i*stretch:][:len(shortlist)] {
			shortlist[n] = r.person
			willing, waited := uint32(int(r.place)-int(share)-1)>>31, uint32(every-1-s.rapidTested.Since(r.person, day))>>31
			n += int(willing & waited & uint32(r.weekdays>>weekday))
		}
		found[i] = slices.DeleteFunc(shortlist[:n], func(person population.ID) bool { return !due(person) })
	})
	return found
}

func (s *Service) rosterOf(effect *policy.Effect) *roster {
	if known := s.rosters[effect.Measure]; known != nil {
		return known
	}
	all := make([]regular, 0, s.World.People.Size())
	for person := range population.ID(s.World.People.Size()) {
		if !effect.Covers(person) {
			continue
		}
		if weekdays := s.weekdaysOf(person, effect.Layers()); weekdays != 0 {
			all = append(all, regular{person, coarse(s.Effects.Place(person, effect)), weekdays})
		}
	}
	if len(s.rosters) == mostRosters {
		clear(s.rosters)
	}
	s.rosters[effect.Measure] = &roster{all: slices.Clone(all)}
	return s.rosters[effect.Measure]
}

func (s *Service) weekdaysOf(person population.ID, layers []int) (all calendar.Weekdays) {
	for _, i := range layers {
		layer := &s.World.Layers[i]
		if layer.Weekdays&^all == 0 {
			continue
		}
		if weekly, ok := s.Layers[i].(contact.Weekly); ok {
			all |= layer.Weekdays & weekly.WeekdaysOf(person)
		} else if layer.Includes(person) {
			all |= layer.Weekdays
		}
	}
	return all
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
