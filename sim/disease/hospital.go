package disease

import (
	"cmp"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// admit gives severe cases a bed while there is one. A bed is asked for once.
func (c *Cases) admit(due []population.ID, tick int) {
	hospital := c.course.Hospital
	beds := c.allot(due, &hospital.Ward, ledger.Hospital)
	for i, person := range due {
		admitted := i < beds
		if admitted {
			c.raise(person, InHospital, ledger.Hospital)
			c.withdraw(person)
		}
		age := c.people.Age[person]
		switch critical := c.draw(person, drawSeverity).Chance(hospital.Severe[age] * hospital.Critical[age]); {
		case !critical:
			c.treat(person, tick, &hospital.Ward, admitted)
		case admitted:
			c.queue.add(tick+hospital.Transfer.Draw(c.draw(person, drawTransfer)), seekICU, person)
		default:
			c.treat(person, tick, &hospital.ICU, false)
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
			c.raise(person, InICU, ledger.ICU)
		}
		c.treat(person, tick, icu, i < beds)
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
	return math.Round(per100k*float64(c.people.Size())/ledger.Per100k) - float64(c.ledger.Nation.Today[0][occupied])
}

func (c *Cases) treat(person population.ID, tick int, care *Care, hasBed bool) {
	age := c.people.Age[person]
	fatality := care.Fatality[age]
	if !hasBed {
		fatality = max(fatality, care.Untreated[age])
	}
	stay, outcome := care.Stay, c.outcome(person, fatality)
	if outcome == die && hasBed {
		stay = cmp.Or(care.FatalStay, stay)
	} else if outcome == die {
		stay = cmp.Or(care.UntreatedStay, care.FatalStay, stay)
	}
	tick += stay.Draw(c.draw(person, drawStay))
	if convalescence := c.course.Hospital.Convalescence; convalescence != nil && outcome != die && c.State[person]&InICU != 0 {
		c.queue.add(tick, leaveICU, person)
		tick += convalescence.Draw(c.draw(person, drawConvalescence))
	}
	c.queue.add(tick, outcome, person)
}
