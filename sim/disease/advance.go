package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// Advance carries out the changes of health that are due on a morning.
func (c *Cases) Advance(day int) {
	c.queue.drain(day, becomeInfectious, func(due []population.ID) {
		for _, person := range due {
			if c.raise(person, Infectious, ledger.Infectious) {
				c.spreading[person>>6] |= 1 << (person & 63)
			}
		}
	})
	c.queue.drain(day, showSymptoms, func(due []population.ID) {
		for _, person := range due {
			c.raise(person, Symptomatic, ledger.Symptomatic)
		}
	})
	c.queue.drain(day, ceaseInfectious, func(due []population.ID) {
		for _, person := range due {
			c.lower(person, Infectious, ledger.Infectious)
			c.withdraw(person)
		}
	})
	c.queue.drain(day, ceaseSymptoms, func(due []population.ID) {
		for _, person := range due {
			c.lower(person, Symptomatic, ledger.Symptomatic)
		}
	})
	c.queue.drain(day, falter, func(due []population.ID) { c.falter(due, day) })
	c.queue.drain(day, die, func(due []population.ID) { c.end(due, day, Dead, ledger.Dead) })
	c.queue.drain(day, recuperate, func(due []population.ID) { c.end(due, day, Recovered, ledger.Recovered) })
	c.queue.drain(day, wane, func(due []population.ID) {
		for _, person := range due {
			// After 255 infections, a person's courses repeat.
			c.State[person], c.rounds[person] = Susceptible, c.rounds[person]%255+1
			c.ledger.Add(person, ledger.Recovered, -1)
			c.ledger.Add(person, ledger.Susceptible, 1)
		}
	})
	c.queue.drain(day, seekWard, func(due []population.ID) { c.admit(due, day) })
	c.queue.drain(day, seekICU, func(due []population.ID) { c.transfer(due, day) })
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

func (c *Cases) end(due []population.ID, day int, outcome State, count ledger.Count) {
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
			c.scheduleWaning(person, day)
		}
	}
}
