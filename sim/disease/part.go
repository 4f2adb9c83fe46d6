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
	// scheduled counts those of fresh whose course is drawn.
	scheduled, ever int
	// spreaders counts its bits in spreading.
	spreaders int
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

// Contagious returns for how many steps after their infection a person can be infectious.
func (c *common) Contagious(person population.ID) int {
	_, stop, _ := c.course.milestones(c.draws(person))
	return stop
}

// Infect infects a person of the part, if they are susceptible. Schedule must follow.
func (p *Part) Infect(person population.ID) bool {
	if p.State[person] != Susceptible {
		return false
	}
	p.State[person], p.fresh = Infected, append(p.fresh, person)
	return true
}

// Schedule draws the courses of those who have just been infected, and returns
// them. They date from a tick, which may lie in the past.
func (p *Part) Schedule(tick int) []population.ID {
	people := p.fresh[p.scheduled:]
	p.scheduled = len(p.fresh)
	p.AddAll(people, ledger.Susceptible, -1)
	p.AddAll(people, ledger.Infected, 1)
	p.AddAll(people, ledger.NewInfections, 1)
	var ages [256]uint8
	for some := range slices.Chunk(people, len(ages)) {
		// On their own, these look-ups can all be fetched at once.
		for i, person := range some {
			ages[i] = p.people.Age[person]
		}
		for i, person := range some {
			p.schedule(person, ages[i], tick)
		}
	}
	return people
}

func (p *Part) schedule(person population.ID, age uint8, tick int) {
	if p.rounds == nil || p.rounds[person] == 0 {
		p.ever++
	}
	course, draws := p.course, p.draws(person)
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
		return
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
		if detection.Expected {
			p.AddAll(due, ledger.NewCases, 1)
		}
		for _, person := range due {
			if !detection.Expected || p.draw(person, drawSeverity).Chance(detection.Share) {
				p.notify(person)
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
	// Expected cases are all counted already, each as a share.
	if !p.course.Detection.Expected {
		p.Add(person, ledger.NewCases, 1)
	}
	p.reported = append(p.reported, person)
}

// Spreaders appends those of the part who can infect others now, in order.
func (p *Part) Spreaders(people []population.ID) []population.ID {
	if p.spreaders == 0 {
		return people
	}
	// Each word writes as many as most words have, four at a time and whether or not
	// it has them. That spares the processor a guess for each.
	words := p.spreading[p.first>>6 : (p.end+63)>>6]
	usual, n := min((6*p.spreaders/len(words)+3)/4, 64), len(people)
	people = slices.Grow(people, p.spreaders+usual+4)[:n+p.spreaders+usual+4]
	for i, word := range words {
		count := bits.OnesCount64(word)
		unpack(people[n:n+max(count, usual)+3], word, p.first+population.ID(i<<6))
		n += count
	}
	return people[:n]
}

// unpack writes the positions of a word's bits, as far as there is room for four more.
func unpack(into []population.ID, word uint64, first population.ID) {
	for ; len(into) >= 4; into = into[4:] {
		into[0], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
		into[1], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
		into[2], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
		into[3], word = first+population.ID(bits.TrailingZeros64(word)), word&(word-1)
	}
}
