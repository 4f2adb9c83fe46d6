package disease

import (
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Part is the cases among a stretch of people. Different parts can be worked on at once.
type Part struct {
	common
	ledger.Tally
	first, end population.ID
	queue      queue
	// log has who was infected on each day from the first of the history, and fresh today's.
	log   [][]population.ID
	fresh []population.ID
	ever  int
	// These await Cases.Post.
	reported, needy []population.ID
}

// Infection is somebody's infection on some day.
type Infection struct {
	Person population.ID
	Day    int
}

// Timeline is the days of an infection.
type Timeline struct {
	// The person is infectious from Start up to Stop. Symptoms begin on Onset,
	// if there are any.
	Start, Stop, Onset int
	Symptomatic        bool
}

// Timeline returns the days of a person's latest infection. Where a day has
// several steps, it takes the infection to date from the first.
func (c *common) Timeline(infection Infection) Timeline {
	draws, steps := c.draws(infection.Person), c.course.Steps
	start, stop, onset := c.course.milestones(draws)
	return Timeline{
		infection.Day + start/steps, infection.Day + stop/steps, infection.Day + onset/steps,
		c.course.showsSymptoms(c.people.Age[infection.Person], draws.At(drawSeverity).Unit()),
	}
}

// milestones are in steps from the infection.
func (c *Course) milestones(draws random.Key) (start, stop, onset int) {
	start = c.Latent.DrawAt(draws, drawLatent)
	return start, start + c.Infectious.DrawAt(draws, drawInfectious), start + c.Onset.DrawAt(draws, drawOnset)
}

func (c *Course) showsSymptoms(age uint8, severity float64) bool {
	return severity < c.Symptomatic[age] || c.Hospital != nil && severity < c.Hospital.Severe[age]
}

// Infect infects a susceptible person of the part, and schedules their course
// from a tick, which may lie in the past. It returns the tick at which they will
// have ceased to be infectious.
func (p *Part) Infect(person population.ID, tick int) int {
	p.State[person] = Infected
	p.Add(person, ledger.Susceptible, -1)
	p.Add(person, ledger.Infected, 1)
	p.Add(person, ledger.NewInfections, 1)
	if p.rounds == nil || p.rounds[person] == 0 {
		p.ever++
	}
	p.fresh = append(p.fresh, person)

	course, age, draws := p.course, p.people.Age[person], p.draws(person)
	severity := draws.At(drawSeverity).Unit()
	start, stop, onset := course.milestones(draws)
	stop, onset = tick+stop, tick+onset
	p.queue.add(tick+start, becomeInfectious, person)

	if detection := &course.Detection; detection.Expected || severity < detection.Share {
		from := tick
		if detection.FromOnset {
			from = onset
		}
		p.queue.add(from+detection.Delay.DrawAt(draws, drawReport), report, person)
	}
	if hospital := course.Hospital; hospital != nil && severity < hospital.Severe[age] {
		p.queue.add(onset, showSymptoms, person)
		if !hospital.Contagious {
			p.queue.add(stop, ceaseInfectious, person)
		}
		p.queue.add(onset+hospital.Admission.DrawAt(draws, drawAdmission), seekWard, person)
		return stop
	}
	end := stop
	if severity < course.Symptomatic[age] {
		p.queue.add(onset, showSymptoms, person)
		if course.Illness != nil {
			well := onset + course.Illness.DrawAt(draws, drawIllness)
			if end = max(stop, well); well < end {
				p.queue.add(well, ceaseSymptoms, person)
			}
		}
	}
	if course.Duration != nil {
		last := tick + course.Duration.DrawAt(draws, drawDuration)
		if last > end {
			p.queue.add(end, ceaseSymptoms, person)
			end = last
		}
	}
	if stop < end {
		p.queue.add(stop, ceaseInfectious, person)
	}
	if course.Overload != nil {
		p.burden(person, tick, end)
	} else {
		p.queue.add(end, outcome(draws, course.Fatality[age]), person)
	}
	return stop
}

func outcome(draws random.Key, fatality float64) event {
	if fatality > 0 && draws.At(drawDeath).Chance(fatality) {
		return die
	}
	return recuperate
}

// draws is the key of a person's present or next infection.
func (c *common) draws(person population.ID) random.Key {
	key := c.key
	if c.rounds != nil {
		key = c.again(person)
	}
	return key.At(int(person))
}

func (c *common) again(person population.ID) random.Key {
	if c.rounds[person] == 0 {
		return c.key
	}
	return c.key.For("again").At(int(c.rounds[person]))
}

func (c *common) draw(person population.ID, purpose int) random.Key {
	return c.draws(person).At(purpose)
}

func (p *Part) scheduleWaning(person population.ID, tick int) {
	p.queue.add(tick+p.course.Immunity.Draw(p.draw(person, drawImmunity)), wane, person)
}

func (p *Part) report(tick int) {
	detection := &p.course.Detection
	p.queue.drain(tick, report, func(due []population.ID) {
		for _, person := range due {
			if !detection.Expected || p.draw(person, drawSeverity).Chance(detection.Share) {
				p.notify(person)
			} else {
				p.Add(person, ledger.NewCases, 1)
			}
		}
	})
}

func (p *Part) notify(person population.ID) {
	state := p.State[person]
	if state&Detected != 0 {
		return
	}
	if state&(Infected|Recovered|Dead) != 0 {
		p.State[person] |= Detected
	}
	p.Add(person, ledger.NewCases, 1)
	p.reported = append(p.reported, person)
}

// Spreaders appends those of the part who can infect others now, in order.
func (p *Part) Spreaders(people []population.ID) []population.ID {
	words, all := p.spreading[p.first>>6:(p.end+63)>>6], 0
	for _, word := range words {
		all += bits.OnesCount64(word)
	}
	// Writing four at a time, whether or not there are so many, spares the processor a guess for each.
	n := len(people)
	people = slices.Grow(people, all+4)[:n+all+4]
	for i, word := range words {
		first, end := p.first+population.ID(i<<6), n+bits.OnesCount64(word)
		for ; n < end; n += 4 {
			next := people[n : n+4 : n+4]
			next[0], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
			next[1], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
			next[2], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
			next[3], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
		}
		n = end
	}
	return people[:n]
}
