package sectors

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// staff brings a firm's staff to the number it wants, as far as there are job
// seekers in its sector. It recalls its own short-time workers first.
func (e *running) staff(i, wanted int, draws *random.Stream) {
	f := &e.firms[i]
	pick := func(people *[]population.ID) population.ID { return take(people, draws.Next().Below(len(*people))) }
	for n, person := range slices.Backward(f.shortTime) {
		if chance, _ := e.shortTimeFor(person); chance == 0 {
			e.dismiss(take(&f.shortTime, n))
		}
	}
	for len(f.staff) > wanted {
		person := pick(&f.staff)
		if chance, _ := e.shortTimeFor(person); draws.Next().Chance(chance) {
			e.households[person].status, f.shortTime = onShortTime, append(f.shortTime, person)
		} else {
			e.dismiss(person)
		}
	}
	for _, source := range []*[]population.ID{&f.shortTime, &e.markets[f.sector].jobless} {
		for len(f.staff) < wanted && len(*source) > 0 {
			e.employ(pick(source), i)
		}
	}
}

func (s *state) employ(person population.ID, firm int) {
	s.households[person].status, s.households[person].employer = employed, int32(firm)
	s.firms[firm].staff = append(s.firms[firm].staff, person)
}

func (s *state) dismiss(person population.ID) {
	h := &s.households[person]
	h.status, s.markets[h.sector].jobless = unemployed, append(s.markets[h.sector].jobless, person)
}

func (s *state) dismissAll(people *[]population.ID) {
	for _, person := range *people {
		s.dismiss(person)
	}
	*people = nil
}

// shortTimeFor returns a surplus worker's chance of short time, and the share
// of the wage that it pays.
func (e *running) shortTimeFor(person population.ID) (chance, pay float64) {
	missed := 1.0
	schemes := e.Effects.Of(policy.ShortTimeWork)
	for i := range schemes {
		if strength := e.Effects.On(person, &schemes[i]); strength > 0 {
			missed, pay = missed*(1-strength), max(pay, schemes[i].Pay)
		}
	}
	return 1 - missed, pay
}

// noteAbsences charges firms with the working time that illness and measures
// cost them today. It comes off their next output.
func (e *running) noteAbsences(day int) {
	if !e.Meetings.Workdays.Includes(e.Span.Date(day)) {
		return
	}
	e.workdays++
	barrier := e.Effects.In(e.FirstLayer)
	if !e.Bedridden() && (barrier.Absences() == 0 || barrier.Absences().Only(policy.WorkFromHome) && e.HomeProductivity == 1) {
		return
	}
	for i := range e.households {
		person, h := population.ID(i), &e.households[i]
		if h.status != employed {
			continue
		}
		switch absence := barrier.Absence(person); {
		case e.Health[person].Bedridden(), absence != 0 && !absence.Only(policy.WorkFromHome):
			e.firms[h.employer].lostDays++
		case absence != 0:
			e.firms[h.employer].lostDays += 1 - e.HomeProductivity
		}
	}
}

// effort returns the share of the past week's working time that was not lost.
func (e *running) effort(f *firm) float64 {
	lost := f.lostDays
	if f.lostDays = 0; lost == 0 || len(f.staff) == 0 {
		return 1
	}
	return max(0, 1-lost/float64(e.workdays*len(f.staff)))
}
