package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// advance carries out the changes of health that need no bed. unmet is the share of the need that finds none, under an Overload.
func (p *Part) advance(tick int, unmet float64) {
	p.queue.drain(tick, becomeInfectious, func(due []population.ID) {
		for _, person := range due {
			if p.raise(person, Infectious, ledger.Infectious) {
				p.spreading[person>>6] |= 1 << (person & 63)
				p.spreaders++
			}
		}
	})
	p.queue.drain(tick, showSymptoms, func(due []population.ID) {
		for _, person := range due {
			p.raise(person, Symptomatic, ledger.Symptomatic)
		}
	})
	p.queue.drain(tick, ceaseInfectious, func(due []population.ID) {
		for _, person := range due {
			p.lower(person, Infectious, ledger.Infectious)
			p.withdraw(person)
		}
	})
	p.queue.drain(tick, ceaseSymptoms, func(due []population.ID) {
		for _, person := range due {
			p.lower(person, Symptomatic, ledger.Symptomatic)
		}
	})
	p.queue.drain(tick, falter, func(due []population.ID) { p.falter(due, tick, unmet) })
	p.queue.drain(tick, die, func(due []population.ID) { p.conclude(due, tick, Dead, ledger.Dead) })
	p.queue.drain(tick, recuperate, func(due []population.ID) { p.conclude(due, tick, Recovered, ledger.Recovered) })
	p.queue.drain(tick, leaveICU, func(due []population.ID) {
		for _, person := range due {
			p.lower(person, InICU, ledger.ICU)
		}
	})
	p.queue.drain(tick, wane, func(due []population.ID) {
		for _, person := range due {
			// After 255 infections, a person's courses repeat.
			p.State[person], p.rounds[person] = Susceptible, p.rounds[person]%255+1
			p.Add(person, ledger.Recovered, -1)
			p.Add(person, ledger.Susceptible, 1)
		}
	})
}

// raise sets a flag, unless the infection has ended in the meantime.
func (p *Part) raise(person population.ID, flag State, count ledger.Count) bool {
	if p.State[person]&Infected == 0 {
		return false
	}
	p.State[person] |= flag
	p.Add(person, count, 1)
	return true
}

func (p *Part) lower(person population.ID, flag State, count ledger.Count) {
	if p.State[person]&flag != 0 {
		p.State[person] &^= flag
		p.Add(person, count, -1)
	}
}

func (p *Part) withdraw(person population.ID) {
	word := &p.spreading[person>>6]
	p.spreaders -= int(*word >> (person & 63) & 1)
	*word &^= 1 << (person & 63)
}

func (p *Part) conclude(due []population.ID, tick int, outcome State, count ledger.Count) {
	for _, person := range due {
		if p.State[person]&Infected == 0 {
			continue
		}
		p.lower(person, Infectious, ledger.Infectious)
		if p.State[person]&(Symptomatic|InHospital) != 0 {
			p.lower(person, Symptomatic, ledger.Symptomatic)
			p.lower(person, InHospital, ledger.Hospital)
			p.lower(person, InICU, ledger.ICU)
		}
		p.withdraw(person)
		p.State[person] = outcome | p.State[person]&Detected
		p.Add(person, ledger.Infected, -1)
		p.Add(person, count, 1)
		if outcome == Dead {
			p.Add(person, ledger.NewDeaths, 1)
		} else if p.rounds != nil {
			p.scheduleWaning(person, tick)
		}
	}
}
