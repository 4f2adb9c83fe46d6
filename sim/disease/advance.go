package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// Advance carries out the changes of health that are due at the start of a step.
func (c *Cases) Advance(tick int) {
	c.queue.now = tick
	c.queue.drain(tick, becomeInfectious, func(due []population.ID) {
		for _, person := range due {
			if c.raise(person, Infectious, ledger.Infectious) {
				c.spreading[person>>6] |= 1 << (person & 63)
			}
		}
	})
	c.queue.drain(tick, showSymptoms, func(due []population.ID) {
		for _, person := range due {
			c.raise(person, Symptomatic, ledger.Symptomatic)
		}
	})
	c.queue.drain(tick, ceaseInfectious, func(due []population.ID) {
		for _, person := range due {
			c.lower(person, Infectious, ledger.Infectious)
			c.withdraw(person)
		}
	})
	c.queue.drain(tick, ceaseSymptoms, func(due []population.ID) {
		for _, person := range due {
			c.lower(person, Symptomatic, ledger.Symptomatic)
		}
	})
	c.queue.drain(tick, falter, func(due []population.ID) { c.falter(due, tick) })
	c.queue.drain(tick, die, func(due []population.ID) { c.end(due, tick, Dead, ledger.Dead) })
	c.queue.drain(tick, recuperate, func(due []population.ID) { c.end(due, tick, Recovered, ledger.Recovered) })
	c.queue.drain(tick, leaveICU, func(due []population.ID) {
		for _, person := range due {
			c.lower(person, InICU, ledger.ICU)
		}
	})
	c.queue.drain(tick, wane, func(due []population.ID) {
		for _, person := range due {
			// After 255 infections, a person's courses repeat.
			c.State[person], c.rounds[person] = Susceptible, c.rounds[person]%255+1
			c.ledger.Add(person, ledger.Recovered, -1)
			c.ledger.Add(person, ledger.Susceptible, 1)
		}
	})
	c.queue.drain(tick, seekWard, func(due []population.ID) { c.admit(due, tick) })
	c.queue.drain(tick, seekICU, func(due []population.ID) { c.transfer(due, tick) })
}

// raise sets a flag, unless the infection has ended in the meantime.
func (c *Cases) raise(person population.ID, flag State, count ledger.Count) bool {
	if c.State[person]&Infected == 0 {
		return false
	}
	c.State[person] |= flag
	c.ledger.Add(person, count, 1)
	return true
}

func (c *Cases) lower(person population.ID, flag State, count ledger.Count) {
	if c.State[person]&flag != 0 {
		c.State[person] &^= flag
		c.ledger.Add(person, count, -1)
	}
}

func (c *Cases) withdraw(person population.ID) { c.spreading[person>>6] &^= 1 << (person & 63) }

func (c *Cases) end(due []population.ID, tick int, outcome State, count ledger.Count) {
	for _, person := range due {
		if c.State[person]&Infected == 0 {
			continue
		}
		c.lower(person, Infectious, ledger.Infectious)
		if c.State[person]&(Symptomatic|InHospital) != 0 {
			c.lower(person, Symptomatic, ledger.Symptomatic)
			c.lower(person, InHospital, ledger.Hospital)
			c.lower(person, InICU, ledger.ICU)
		}
		c.withdraw(person)
		c.State[person] = outcome | c.State[person]&Detected
		c.ledger.Add(person, ledger.Infected, -1)
		c.ledger.Add(person, count, 1)
		if outcome == Dead {
			c.ledger.Add(person, ledger.NewDeaths, 1)
		} else {
			c.scheduleWaning(person, tick)
		}
	}
}
