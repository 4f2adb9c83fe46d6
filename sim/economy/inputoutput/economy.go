package inputoutput

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/portable"
)

// state is all that changes.
type state struct {
	sectors []sector
	// balances and insolvent are by group.
	balances, insolvent []float64
	// spent and lent are the state's, since day 0.
	spent, lent float64
	// spells are the measures of support that were in force yesterday.
	spells []string

	// These are replaced each day, never changed.
	health   []health
	cells    [][]cell
	faced    []Conditions
	outcomes []Outcome

	fear, trend float64
	halt        string
	haltDay     int
}

type sector struct {
	bands                      []band
	invested, capital          float64
	jobsLost, jobsLostTomorrow float64
	closed, demandLoss         float64
	// loansDue is how many firms' turn has come.
	loansDue float64
}

// running is the economy in a run.
type running struct {
	*layout
	economy.Surroundings
	state
	censuses map[audience][][]int
}

// open returns the state of a normal day.
func (l *layout) open() *state {
	s := &state{balances: make([]float64, len(l.groups)), insolvent: make([]float64, len(l.groups)), trend: 1}
	for i := range l.Sectors {
		s.sectors = append(s.sectors, sector{bands: l.sampleFirms(i), invested: 1, capital: 1})
		s.outcomes = append(s.outcomes, Outcome{GDP: l.Sectors[i].GDP(), Employed: 1})
	}
	for range l.Regions {
		s.cells = append(s.cells, make([]cell, len(l.Sectors)))
	}
	e := &running{layout: l, state: *s}
	e.health = make([]health, len(l.Regions))
	e.spend()
	clear(s.balances)
	return s
}

func (l *layout) resume(around economy.Surroundings, from *state) *running {
	e := &running{l, around, *from, map[audience][][]int{}}
	e.sectors, e.balances, e.insolvent = slices.Clone(from.sectors), slices.Clone(from.balances), slices.Clone(from.insolvent)
	for i := range e.sectors {
		bands := slices.Clone(e.sectors[i].bands)
		for k := range bands {
			bands[k].firms = slices.Clone(bands[k].firms)
		}
		e.sectors[i].bands = bands
	}
	return e
}

// Clone implements economy.Economy.
func (e *running) Clone(around economy.Surroundings) economy.Economy {
	return e.resume(around, &e.state)
}

// Step implements economy.Economy. What firms and households do reaches production a day later.
func (e *running) Step(now calendar.Moment) {
	if now.Step > 0 || e.halt != "" {
		return
	}
	before := e.health
	e.health, e.trend = e.observe(now.Day), portable.Pow(1+e.Growth, float64(now.Day)/daysPerYear)
	e.frighten(before, e.readMeasures())
	if err := e.produce(); err != nil {
		e.halt, e.haltDay = err.Error()+"; its figures end on the day before", now.Day
		return
	}
	e.support()
	for i := 0; i < len(e.sectors) && now.Day > 0; i++ {
		e.earn(i)
		e.invest(i)
	}
	e.spend()
}

func (e *running) produce() error {
	var conditions []Conditions
	for i := range e.sectors {
		e.sectors[i].jobsLost = e.sectors[i].jobsLostTomorrow
		conditions = append(conditions, e.conditions(i))
	}
	if slices.Equal(conditions, e.faced) {
		return nil
	}
	outcomes, err := e.Solve(conditions)
	if err == nil {
		e.faced, e.outcomes = conditions, outcomes
	}
	return err
}

// Totals implements economy.Economy.
func (e *running) Totals(recorded ledger.Gauges) []ledger.Total {
	totals := append(economy.UsualTotals(recorded), recorded.Last("bankruptcies"))
	if e.Households {
		totals = append(totals, recorded.Peak("insolvency"))
	}
	return totals
}

// Collapse implements economy.Economy.
func (e *running) Collapse() (how string, day int) { return e.halt, e.haltDay }
