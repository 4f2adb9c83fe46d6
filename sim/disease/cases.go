package disease

import (
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/internal/column"
	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Cases is the health of everybody in one run.
type Cases struct {
	common
	// Reported has the cases that became known on the latest day.
	Reported []population.ID
	// Parts divide the people by their number alone, never by that of the threads.
	Parts []*Part
	// Threads is how many the parts may be spread over.
	Threads int

	// A person's part is their ID without so many bits.
	partBits int
	lead     int
	ledger   *ledger.Ledger
}

// common is what all parts see. Each writes only its own people's entries.
type common struct {
	State []State
	// spreading has a bit for each infectious person outside hospital. Reading
	// it yields them in order, which keeps the layers' look-ups in cache.
	spreading []uint64
	// rounds counts how often each person's immunity has waned, if it can.
	rounds []uint8

	course *Course
	people *population.Population
	key    random.Key
}

// partBits leaves a small population whole, since threads would cost it more
// than they save. A part of a large one fits the processor's cache.
func partBits(size int) int {
	const wholeUpTo, leastBits, mostPartsBits = 19, 16, 7
	if size <= 1<<wholeUpTo {
		return wholeUpTo
	}
	return max(bits.Len(uint(size-1))-mostPartsBits, leastBits)
}

// NewCases starts a run from day -lead up to day end, with everybody susceptible.
func NewCases(course *Course, people *population.Population, lead, end int, key random.Key, l *ledger.Ledger) *Cases {
	size := people.Size()
	c := &Cases{
		common:   common{State: column.Make[State](size), spreading: make([]uint64, (size+63)/64), course: course, people: people, key: key},
		partBits: partBits(size), lead: lead, ledger: l,
	}
	if course.Immunity != nil {
		c.rounds = make([]uint8, size)
	}
	for first := 0; first < size; first += 1 << c.partBits {
		p := &Part{
			common: c.common, first: population.ID(first), end: population.ID(min(first+1<<c.partBits, size)),
			queue: newQueue(lead*course.Steps, end*course.Steps), log: make([][]population.ID, lead+end),
		}
		p.Tally, c.Parts = l.NewTally(p.first, p.end), append(c.Parts, p)
	}
	return c
}

// Clone returns a copy, taken between days, that counts in another ledger.
func (c *Cases) Clone(l *ledger.Ledger) *Cases {
	clone := *c
	clone.State, clone.spreading, clone.rounds = slices.Clone(c.State), slices.Clone(c.spreading), slices.Clone(c.rounds)
	clone.Reported, clone.ledger, clone.Parts = slices.Clone(c.Reported), l, nil
	for _, p := range c.Parts {
		clone.Parts = append(clone.Parts, &Part{
			common: clone.common, first: p.first, end: p.end, Tally: l.NewTally(p.first, p.end),
			queue: p.queue.clone(), log: slices.Clone(p.log), ever: p.ever, spreaders: p.spreaders,
		})
	}
	return &clone
}

// PartOf returns the index of a person's part.
func (c *Cases) PartOf(person population.ID) int { return int(person) >> (c.partBits & 63) }

func (c *Cases) part(person population.ID) *Part { return c.Parts[c.PartOf(person)] }

// inParts spreads work over the threads, if enough events are due at a tick.
func (c *Cases) inParts(tick int, first, last event, work func(*Part)) {
	due := 0
	for _, p := range c.Parts {
		p.queue.now, due = tick, due+p.queue.count(tick, first, last)
	}
	if due > 0 {
		parallel.For(len(c.Parts), parallel.Threads(c.Threads, due), func(i int) { work(c.Parts[i]) })
	}
}

// Advance carries out the changes of health that are due at the start of a step.
func (c *Cases) Advance(tick int) {
	c.Post()
	unmet := c.unmetNeed()
	c.inParts(tick, becomeInfectious, wane, func(p *Part) { p.advance(tick, unmet) })
	c.Post()
	c.hospitalise(tick)
}

// Report counts the cases that the course's own detection reveals in a step.
func (c *Cases) Report(now calendar.Moment) {
	c.inParts(now.Tick(), report, report, func(p *Part) { p.report(now.Tick()) })
	c.Post()
}

// Post brings the ledger and Reported up to date with what the parts have done.
func (c *Cases) Post() {
	for _, p := range c.Parts {
		c.Reported, p.reported = append(c.Reported, p.reported...), p.reported[:0]
		p.Post()
	}
	c.bedNeedy()
}

// EndDay is Post, and closes the day's list of infections.
func (c *Cases) EndDay(day int) {
	c.Post()
	for _, p := range c.Parts {
		p.log[day+c.lead], p.fresh, p.scheduled = slices.Clone(p.fresh), p.fresh[:0], 0
	}
}

// ForgetReported starts a new day of Reported.
func (c *Cases) ForgetReported() { c.Reported = c.Reported[:0] }

// Notify reports a person's infection now, unless it is known already.
func (c *Cases) Notify(person population.ID) {
	p := c.part(person)
	p.notify(person)
	c.Reported, p.reported = append(c.Reported, p.reported...), p.reported[:0]
}

// ScheduleReport has an infection reported on a later day.
func (c *Cases) ScheduleReport(person population.ID, day int) {
	c.part(person).queue.add(day*c.course.Steps, report, person)
}

// Immunize makes a susceptible person one who recovered on an earlier day.
func (c *Cases) Immunize(person population.ID, day int) {
	p := c.part(person)
	c.State[person] = Recovered
	p.ever++
	p.Add(person, ledger.Susceptible, -1)
	p.Add(person, ledger.Recovered, 1)
	if c.course.Immunity != nil {
		p.scheduleWaning(person, day*c.course.Steps)
	}
}

// InfectedOn returns who was infected on a day that is over.
func (c *Cases) InfectedOn(day int) (people []population.ID) {
	for _, p := range c.Parts {
		people = append(people, p.log[day+c.lead]...)
	}
	return people
}

// Ever counts the people who have been infected at least once.
func (c *Cases) Ever() (people int) {
	for _, p := range c.Parts {
		people += p.ever
	}
	return people
}

func (c *Cases) count(count ledger.Count) int { return c.ledger.Now(ledger.Nationwide, count) }

// Infectious returns how many are.
func (c *Cases) Infectious() int { return c.count(ledger.Infectious) }

// AnyBedridden is false if nobody is bedridden today.
func (c *Cases) AnyBedridden() bool {
	return c.count(ledger.Hospital) > 0 && c.count(ledger.Symptomatic) > 0
}

// Dead returns how many have died.
func (c *Cases) Dead() int { return c.count(ledger.Dead) }

// Carriers returns everybody who is infectious outside hospital, or will be.
func (c *Cases) Carriers() (carriers []population.ID) {
	for _, p := range c.Parts {
		carriers = p.Spreaders(carriers)
		for tick := range p.queue.ticks {
			carriers = append(carriers, p.queue.ticks[tick][becomeInfectious]...)
		}
	}
	return slices.DeleteFunc(carriers, func(person population.ID) bool { return c.State[person]&Infected == 0 })
}
