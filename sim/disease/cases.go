package disease

import (
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Cases is the health of everybody in one run.
type Cases struct {
	State []State
	// Reported has the cases that became known on the latest day.
	Reported []population.ID
	// Ever counts the people who have been infected at least once.
	Ever int

	course *Course
	people *population.Population
	ledger *ledger.Ledger
	key    random.Key
	queue  queue
	// spreading has a bit for each infectious person outside hospital. Reading
	// it yields them in order, which keeps the layers' look-ups in cache.
	spreading []uint64
	// log has who was infected on each day, from the first of the history.
	log  [][]population.ID
	lead int
	// rounds counts how often each person's immunity has waned, if it can.
	rounds []uint8
}

// Infection is somebody's infection on some day.
type Infection struct {
	Person population.ID
	Day    int
}

// NewCases starts a run from day -lead up to day end, with everybody susceptible.
func NewCases(course *Course, people *population.Population, lead, end int, key random.Key, l *ledger.Ledger) *Cases {
	c := &Cases{
		State: make([]State, people.Size()), course: course, people: people, ledger: l, key: key,
		queue:     queue{ticks: make([][events][]population.ID, (lead+end)*course.Steps), lead: lead * course.Steps, now: -lead * course.Steps},
		lead:      lead,
		log:       make([][]population.ID, lead+end),
		spreading: make([]uint64, (people.Size()+63)/64),
	}
	if course.Immunity != nil {
		c.rounds = make([]uint8, people.Size())
	}
	return c
}

// Clone returns a copy that counts in another ledger.
func (c *Cases) Clone(l *ledger.Ledger) *Cases {
	clone := *c
	clone.State, clone.spreading, clone.queue, clone.ledger = slices.Clone(c.State), slices.Clone(c.spreading), c.queue.clone(), l
	clone.log, clone.Reported, clone.rounds = slices.Clone(c.log), slices.Clone(c.Reported), slices.Clone(c.rounds)
	return &clone
}

// InfectedOn returns who was infected on a day.
func (c *Cases) InfectedOn(day int) []population.ID { return c.log[day+c.lead] }

// Timeline is the days of an infection.
type Timeline struct {
	// The person is infectious from Start up to Stop. Symptoms begin on Onset,
	// if there are any.
	Start, Stop, Onset int
	Symptomatic        bool
}

// Timeline returns the days of a person's latest infection. Where a day has
// several steps, it takes the infection to date from the first.
func (c *Cases) Timeline(infection Infection) Timeline {
	t := c.timeline(infection.Person, 0)
	t.Start, t.Stop, t.Onset = infection.Day+t.Start/c.course.Steps, infection.Day+t.Stop/c.course.Steps, infection.Day+t.Onset/c.course.Steps
	return t
}

// timeline is in ticks.
func (c *Cases) timeline(person population.ID, infected int) (t Timeline) {
	course, age, draws := c.course, c.people.Age[person], c.draws(person)
	t.Start = infected + course.Latent.Draw(draws.At(drawLatent))
	t.Stop = t.Start + course.Infectious.Draw(draws.At(drawInfectious))
	t.Onset = t.Start + course.Onset.Draw(draws.At(drawOnset))
	severity := draws.At(drawSeverity)
	t.Symptomatic = severity.Chance(course.Symptomatic[age]) || course.Hospital != nil && severity.Chance(course.Hospital.Severe[age])
	return t
}

// Immunize makes a susceptible person one who recovered on an earlier day.
func (c *Cases) Immunize(person population.ID, day int) {
	c.State[person] = Recovered
	c.Ever++
	c.ledger.Add(person, ledger.Susceptible, -1)
	c.ledger.Add(person, ledger.Recovered, 1)
	c.scheduleWaning(person, day*c.course.Steps)
}

// Infect infects a susceptible person, and schedules their course as if that had
// happened some steps ago. It returns the tick at which they will have ceased
// to be infectious.
func (c *Cases) Infect(person population.ID, now calendar.Moment, ago int) int {
	c.State[person] = Infected
	c.ledger.Add(person, ledger.Susceptible, -1)
	c.ledger.Add(person, ledger.Infected, 1)
	c.ledger.Add(person, ledger.NewInfections, 1)
	if c.rounds == nil || c.rounds[person] == 0 {
		c.Ever++
	}
	c.log[now.Day+c.lead] = append(c.log[now.Day+c.lead], person)

	tick := now.Tick() - ago
	course, age, draws, t := c.course, c.people.Age[person], c.draws(person), c.timeline(person, tick)
	severity, stop, onset := draws.At(drawSeverity), t.Stop, t.Onset
	c.queue.add(t.Start, becomeInfectious, person)

	if detection := &course.Detection; detection.Expected || severity.Chance(detection.Share) {
		from := tick
		if detection.FromOnset {
			from = onset
		}
		c.queue.add(from+detection.Delay.Draw(draws.At(drawReport)), report, person)
	}
	if hospital := course.Hospital; hospital != nil && severity.Chance(hospital.Severe[age]) {
		c.queue.add(onset, showSymptoms, person)
		if !hospital.Contagious {
			c.queue.add(stop, ceaseInfectious, person)
		}
		c.queue.add(onset+hospital.Admission.Draw(draws.At(drawAdmission)), seekWard, person)
		return stop
	}
	end := stop
	if t.Symptomatic {
		c.queue.add(onset, showSymptoms, person)
		if course.Illness != nil {
			well := onset + course.Illness.Draw(draws.At(drawIllness))
			if end = max(stop, well); well < end {
				c.queue.add(well, ceaseSymptoms, person)
			}
		}
	}
	if course.Duration != nil {
		last := tick + course.Duration.Draw(draws.At(drawDuration))
		if last > end {
			c.queue.add(end, ceaseSymptoms, person)
			end = last
		}
	}
	if stop < end {
		c.queue.add(stop, ceaseInfectious, person)
	}
	if course.Overload != nil {
		c.burden(person, tick, end)
	} else {
		c.queue.add(end, c.outcome(person, course.Fatality[age]), person)
	}
	return stop
}

func (c *Cases) outcome(person population.ID, fatality float64) event {
	if fatality > 0 && c.draw(person, drawDeath).Chance(fatality) {
		return die
	}
	return recuperate
}

// draws is the key of a person's present or next infection.
func (c *Cases) draws(person population.ID) random.Key {
	if c.rounds != nil && c.rounds[person] > 0 {
		return c.key.For("again").At(int(c.rounds[person])).At(int(person))
	}
	return c.key.At(int(person))
}

func (c *Cases) draw(person population.ID, purpose int) random.Key {
	return c.draws(person).At(purpose)
}

func (c *Cases) scheduleWaning(person population.ID, tick int) {
	if c.course.Immunity != nil {
		c.queue.add(tick+c.course.Immunity.Draw(c.draw(person, drawImmunity)), wane, person)
	}
}

// Report counts the cases that the course's own detection reveals in a step.
func (c *Cases) Report(now calendar.Moment) {
	detection := &c.course.Detection
	c.queue.drain(now.Tick(), report, func(due []population.ID) {
		for _, person := range due {
			if !detection.Expected || c.draw(person, drawSeverity).Chance(detection.Share) {
				c.Notify(person)
			} else {
				c.ledger.Add(person, ledger.NewCases, 1)
			}
		}
	})
}

// ForgetReported starts a new day of Reported.
func (c *Cases) ForgetReported() { c.Reported = c.Reported[:0] }

// ScheduleReport has an infection reported on a later day.
func (c *Cases) ScheduleReport(person population.ID, day int) {
	c.queue.add(day*c.course.Steps, report, person)
}

// Notify reports a person's infection now, unless it is known already.
func (c *Cases) Notify(person population.ID) {
	state := c.State[person]
	if state&Detected != 0 {
		return
	}
	if state&(Infected|Recovered|Dead) != 0 {
		c.State[person] |= Detected
	}
	c.ledger.Add(person, ledger.NewCases, 1)
	c.Reported = append(c.Reported, person)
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

// Dead returns how many have died.
func (c *Cases) Dead() int { return int(c.ledger.Nation.Today[0][ledger.Dead]) }

// Carriers returns everybody who is infectious outside hospital, or will be.
func (c *Cases) Carriers() []population.ID {
	carriers := c.Spreaders(nil)
	for tick := range c.queue.ticks {
		carriers = append(carriers, c.queue.ticks[tick][becomeInfectious]...)
	}
	return slices.DeleteFunc(carriers, func(person population.ID) bool { return c.State[person]&Infected == 0 })
}
