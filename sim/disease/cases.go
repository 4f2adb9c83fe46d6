package disease

import (
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Cases is the health of everybody in one run.
type Cases struct {
	State []State

	course *Course
	people *population.Population
	ledger *ledger.Ledger
	key    random.Key
	queue  queue
	// spreading has a bit for each infectious person outside hospital. Reading
	// it yields them in order, which keeps the layers' look-ups in cache.
	spreading []uint64
}

// NewCases starts a run of some days in which everybody is susceptible.
func NewCases(course *Course, people *population.Population, days int, key random.Key, l *ledger.Ledger) *Cases {
	return &Cases{
		State: make([]State, people.Size()), course: course, people: people, ledger: l, key: key,
		queue:     queue{days: make([][events][]population.ID, days)},
		spreading: make([]uint64, (people.Size()+63)/64),
	}
}

// Clone returns a copy that counts in another ledger.
func (c *Cases) Clone(l *ledger.Ledger) *Cases {
	clone := *c
	clone.State, clone.spreading, clone.queue, clone.ledger = slices.Clone(c.State), slices.Clone(c.spreading), c.queue.clone(), l
	return &clone
}

// Infect infects a susceptible person and schedules their course. It returns
// the day on which they will have ceased to be infectious.
func (c *Cases) Infect(person population.ID, day int) int {
	c.State[person] = Infected
	c.ledger.Add(person, ledger.Susceptible, -1)
	c.ledger.Add(person, ledger.Infected, 1)
	c.ledger.Add(person, ledger.NewInfections, 1)

	course, age, draws := c.course, c.people.Age[person], c.key.At(int(person))
	severity := draws.At(drawSeverity)
	start := day + course.Latent.Draw(draws.At(drawLatent))
	stop := start + course.Infectious.Draw(draws.At(drawInfectious))
	onset := start + course.Onset.Draw(draws.At(drawOnset))
	c.queue.add(start, becomeInfectious, person)

	if detection := &course.Detection; detection.Expected || severity.Chance(detection.Share) {
		from := day
		if detection.FromOnset {
			from = onset
		}
		c.queue.add(from+detection.Delay.Draw(draws.At(drawReport)), report, person)
	}
	if hospital := course.Hospital; hospital != nil && severity.Chance(hospital.Severe[age]) {
		c.queue.add(onset, showSymptoms, person)
		c.queue.add(stop, ceaseInfectious, person)
		c.queue.add(onset+hospital.Admission.Draw(draws.At(drawAdmission)), seekWard, person)
		return stop
	}
	end := stop
	if severity.Chance(course.Symptomatic[age]) {
		c.queue.add(onset, showSymptoms, person)
		if course.Illness != nil {
			well := onset + course.Illness.Draw(draws.At(drawIllness))
			if end = max(stop, well); well < end {
				c.queue.add(well, ceaseSymptoms, person)
			}
		}
	}
	if course.Duration != nil {
		last := day + course.Duration.Draw(draws.At(drawDuration))
		if last > end {
			c.queue.add(end, ceaseSymptoms, person)
			end = last
		}
	}
	if stop < end {
		c.queue.add(stop, ceaseInfectious, person)
	}
	if course.Overload != nil {
		c.burden(person, day, end)
	} else {
		c.scheduleOutcome(person, end, course.Fatality[age])
	}
	return stop
}

func (c *Cases) scheduleOutcome(person population.ID, day int, fatality float64) {
	outcome := recuperate
	if fatality > 0 && c.draw(person, drawDeath).Chance(fatality) {
		outcome = die
	}
	c.queue.add(day, outcome, person)
}

func (c *Cases) draw(person population.ID, purpose int) random.Key {
	return c.key.At(int(person)).At(purpose)
}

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
	c.queue.drain(day, die, func(due []population.ID) { c.end(due, Dead, ledger.Dead) })
	c.queue.drain(day, recuperate, func(due []population.ID) { c.end(due, Recovered, ledger.Recovered) })
	c.queue.drain(day, seekWard, func(due []population.ID) { c.admit(due, day) })
	c.queue.drain(day, seekICU, func(due []population.ID) { c.transfer(due, day) })
}

// Report counts the cases that become known on a day.
func (c *Cases) Report(day int) {
	detection := &c.course.Detection
	c.queue.drain(day, report, func(due []population.ID) {
		for _, person := range due {
			c.ledger.Add(person, ledger.NewCases, 1)
			if c.State[person]&Infected != 0 && (!detection.Expected || c.draw(person, drawSeverity).Chance(detection.Share)) {
				c.State[person] |= Detected
			}
		}
	})
}

// Spreaders appends everybody who can infect others today, in order.
func (c *Cases) Spreaders(people []population.ID) []population.ID {
	if c.ledger.Nation.Today[0][ledger.Infectious] == 0 {
		return people
	}
	for i, word := range c.spreading {
		for ; word != 0; word &= word - 1 {
			people = append(people, population.ID(i<<6+bits.TrailingZeros64(word)))
		}
	}
	return people
}

// AnyBedridden is false if nobody is bedridden today.
func (c *Cases) AnyBedridden() bool {
	today := &c.ledger.Nation.Today[0]
	return today[ledger.Hospital] > 0 && today[ledger.Symptomatic] > 0
}

// Carriers returns everybody who is infectious outside hospital, or will be.
func (c *Cases) Carriers() []population.ID {
	carriers := c.Spreaders(nil)
	for day := range c.queue.days {
		carriers = append(carriers, c.queue.days[day][becomeInfectious]...)
	}
	return slices.DeleteFunc(carriers, func(person population.ID) bool { return c.State[person]&Infected == 0 })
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

func (c *Cases) end(due []population.ID, outcome State, count ledger.Count) {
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
		c.State[person] = outcome
		c.ledger.Add(person, ledger.Infected, -1)
		c.ledger.Add(person, count, 1)
		if outcome == Dead {
			c.ledger.Add(person, ledger.NewDeaths, 1)
		}
	}
}
