package sectors

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/population"
)

const week = 7

// state is all that changes. Money is the only thing that is conserved: it lies
// with households, in their budgets, with firms, and in the public account.
type state struct {
	// households has one for each person; those of children are unused.
	households []household
	firms      []firm
	markets    []market
	government government
	// living counts the households that take part, and buried the dead as of the
	// last planning day.
	living, buried int
	// weekday is the latest day, counted from planning day.
	weekday int

	headcount     headcount
	gdp, baseline float64
	collapse      string
	collapseDay   int
}

// clone returns a state that shares no memory with s.
func (s *state) clone() state {
	c := *s
	c.households, c.firms, c.markets = slices.Clone(s.households), slices.Clone(s.firms), slices.Clone(s.markets)
	for i := range c.firms {
		f := &c.firms[i]
		f.staff, f.shortTime = slices.Clone(f.staff), slices.Clone(f.shortTime)
	}
	for i := range c.markets {
		m := &c.markets[i]
		m.jobless, m.shelves, m.shoppers = slices.Clone(m.jobless), slices.Clone(m.shelves), nil
		for day := range m.trips {
			m.trips[day] = slices.Clone(m.trips[day])
		}
	}
	return c
}

// running is the economy in a run, or in its burn-in.
type running struct {
	*Design
	economy.Surroundings
	state
	// These hold early in the burn-in, before the firms have found their size.
	noBankruptcy, flexibleCosts bool
	// workdays counts those since the last planning day.
	workdays int
	order    []int
}

// Clone implements economy.Economy.
func (e *running) Clone(around economy.Surroundings) economy.Economy {
	return &running{Design: e.Design, Surroundings: around, state: e.clone(), workdays: e.workdays}
}

// Step implements economy.Economy.
func (e *running) Step(now calendar.Moment) {
	if now.Step == 0 {
		e.trade(now.Day)
	}
}

// trade is a day's business. The last day of each week is for planning.
func (e *running) trade(day int) {
	e.weekday = (day + 1) % week
	e.noteAbsences(day)
	if e.weekday == 0 {
		key := e.Key.For("planning").At(day)
		e.bury(key.For("heirs"))
		capitalIncome := e.runFirms(key.For("firms"))
		e.adjustTax()
		e.payHouseholds(key.For("trips"), capitalIncome)
		e.takeStock(day)
	}
	for k := range e.markets {
		if !e.Sectors[k].public() {
			e.shop(k, e.weekday, e.Key.For("shopping").At(day).At(k))
		}
	}
}

// money adds up all the money in the economy.
func (s *state) money() float64 {
	total := s.government.account
	for i := range s.households {
		total += s.households[i].wealth
	}
	for i := range s.firms {
		// What is still on the shelves comes off below; the rest was revenue.
		total += s.firms[i].cash + s.firms[i].offered - s.firms[i].wageBill
	}
	for k := range s.markets {
		for _, shelf := range s.markets[k].shelves {
			total -= shelf.worth
		}
		for _, trip := range slices.Concat(s.markets[k].trips[:]...) {
			total += float64(trip.budget)
		}
	}
	return total
}

// take removes and returns one of some people; their order does not matter.
func take(people *[]population.ID, i int) population.ID {
	list := *people
	person := list[i]
	list[i], *people = list[len(list)-1], list[:len(list)-1]
	return person
}
