package disease

import (
	"cmp"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// hospitalise shares out the beds, which all parts compete for.
func (c *Cases) hospitalise(tick int) {
	if due := c.gather(tick, seekWard); due != nil {
		c.admit(due, tick)
	}
	if due := c.gather(tick, seekICU); due != nil {
		c.transfer(due, tick)
	}
	c.Post()
}

func (c *Cases) gather(tick int, kind event) (all []population.ID) {
	for _, p := range c.Parts {
		p.queue.drain(tick, kind, func(due []population.ID) { all = append(all, due...) })
	}
	return all
}

// admit gives severe cases a bed while there is one. A bed is asked for once.
func (c *Cases) admit(due []population.ID, tick int) {
	hospital := c.course.Hospital
	beds := c.allot(due, &hospital.Ward, ledger.Hospital)
	for i, person := range due {
		p, admitted := c.part(person), i < beds
		if admitted {
			p.raise(person, InHospital, ledger.Hospital)
			p.withdraw(person)
		}
		age := c.people.Age[person]
		switch critical := c.draw(person, drawSeverity).Chance(hospital.Severe[age] * hospital.Critical[age]); {
		case !critical:
			p.treat(person, tick, &hospital.Ward, admitted)
		case admitted:
			p.queue.add(tick+hospital.Transfer.Draw(c.draw(person, drawTransfer)), seekICU, person)
		default:
			p.treat(person, tick, &hospital.ICU, false)
		}
	}
}

// transfer moves critical cases to intensive care. Those turned away keep
// their ordinary bed.
func (c *Cases) transfer(due []population.ID, tick int) {
	icu := &c.course.Hospital.ICU
	beds := c.allot(due, icu, ledger.ICU)
	for i, person := range due {
		if i < beds {
			c.part(person).raise(person, InICU, ledger.ICU)
		}
		c.part(person).treat(person, tick, icu, i < beds)
	}
}

// allot returns how many of the applicants get a bed, and moves them to the
// front. Scarce beds go by lot, lest the first regions get them all.
func (c *Cases) allot(applicants []population.ID, care *Care, occupied ledger.Count) int {
	free := c.freeBeds(care.Beds, occupied)
	if free >= float64(len(applicants)) {
		return len(applicants)
	}
	if free > 0 {
		slices.SortFunc(applicants, func(a, b population.ID) int { return cmp.Compare(c.draw(a, drawBed), c.draw(b, drawBed)) })
	}
	return int(free)
}

func (c *Cases) freeBeds(per100k float64, occupied ledger.Count) float64 {
	return bedsFor(c.people.Size(), per100k) - float64(c.count(occupied))
}

func bedsFor(people int, per100k float64) float64 {
	return math.Round(per100k * float64(people) / ledger.Per100k)
}

// Beds returns how many beds so many people have, in all and for intensive
// care. Either is infinite where there is no limit.
func (c *Course) Beds(people int) (hospital, icu float64) {
	switch {
	case c.Hospital != nil:
		return bedsFor(people, c.Hospital.Ward.Beds), bedsFor(people, c.Hospital.ICU.Beds)
	case c.Overload != nil:
		return math.Inf(1), bedsFor(people, c.Overload.Beds)
	}
	return math.Inf(1), math.Inf(1)
}

func (p *Part) treat(person population.ID, tick int, care *Care, hasBed bool) {
	age := p.people.Age[person]
	fatality := care.Fatality[age]
	if !hasBed {
		fatality = max(fatality, care.Untreated[age])
	}
	stay, end := care.Stay, outcome(p.draws(person), fatality)
	if end == die && hasBed {
		stay = cmp.Or(care.FatalStay, stay)
	} else if end == die {
		stay = cmp.Or(care.UntreatedStay, care.FatalStay, stay)
	}
	tick += stay.Draw(p.draw(person, drawStay))
	if convalescence := p.course.Hospital.Convalescence; convalescence != nil && end != die && p.State[person]&InICU != 0 {
		p.queue.add(tick, leaveICU, person)
		tick += convalescence.Draw(p.draw(person, drawConvalescence))
	}
	p.queue.add(tick, end, person)
}
