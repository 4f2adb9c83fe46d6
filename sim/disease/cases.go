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
	// Reported has the cases that became known on the latest evening.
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
	// log has who was infected on each day, indexed like the queue.
	log [][]population.ID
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
		queue:     queue{days: make([][events][]population.ID, lead+end), lead: lead},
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
func (c *Cases) InfectedOn(day int) []population.ID { return c.log[day+c.queue.lead] }

// Timeline is the days of an infection.
type Timeline struct {
	// The person is infectious from Start up to Stop. Symptoms begin on Onset,
	// if there are any.
	Start, Stop, Onset int
	Symptomatic        bool
}

// Timeline returns the days of a person's latest infection.
func (c *Cases) Timeline(infection Infection) (t Timeline) {
	course, age, draws := c.course, c.people.Age[infection.Person], c.draws(infection.Person)
	t.Start = infection.Day + course.Latent.Draw(draws.At(drawLatent))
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
	c.scheduleWaning(person, day)
}

// Infect infects a susceptible person and schedules their course. It returns
// the day on which they will have ceased to be infectious.
func (c *Cases) Infect(person population.ID, day int) int {
	c.State[person] = Infected
	c.ledger.Add(person, ledger.Susceptible, -1)
	c.ledger.Add(person, ledger.Infected, 1)
	c.ledger.Add(person, ledger.NewInfections, 1)
	if c.rounds == nil || c.rounds[person] == 0 {
		c.Ever++
	}
	c.log[day+c.queue.lead] = append(c.log[day+c.queue.lead], person)

	course, age, draws, t := c.course, c.people.Age[person], c.draws(person), c.Timeline(Infection{person, day})
	severity, stop, onset := draws.At(drawSeverity), t.Stop, t.Onset
	c.queue.add(t.Start, becomeInfectious, person)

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

func (c *Cases) scheduleWaning(person population.ID, day int) {
	if c.course.Immunity != nil {
		c.queue.add(day+c.course.Immunity.Draw(c.draw(person, drawImmunity)), wane, person)
	}
}

// Report counts the cases that the course's own detection reveals on a day.
func (c *Cases) Report(day int) {
	c.Reported = c.Reported[:0]
	detection := &c.course.Detection
	c.queue.drain(day, report, func(due []population.ID) {
		for _, person := range due {
			if !detection.Expected || c.draw(person, drawSeverity).Chance(detection.Share) {
				c.Notify(person)
			} else {
				c.ledger.Add(person, ledger.NewCases, 1)
			}
		}
	})
}

// ScheduleReport has an infection reported on a later day.
func (c *Cases) ScheduleReport(person population.ID, day int) { c.queue.add(day, report, person) }

// Notify reports a person's infection this evening, unless it is known already.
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
	for day := range c.queue.days {
		carriers = append(carriers, c.queue.days[day][becomeInfectious]...)
	}
	return slices.DeleteFunc(carriers, func(person population.ID) bool { return c.State[person]&Infected == 0 })
}
