package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// burden schedules an illness under an Overload. The load on later days is not
// known yet, so the person falters at the highest risk there could be, and
// falter thins that out.
func (c *Cases) burden(person population.ID, tick, end int) {
	overload, ticks := c.course.Overload, end-tick
	for later := range c.draw(person, drawDeath).Successes(ticks, c.worstRisk(person)/float64(ticks)) {
		c.queue.add(tick+1+later, falter, person)
	}
	c.queue.add(end, recuperate, person)
	// Patients are counted for the daily series only; they go on meeting others.
	if c.draw(person, drawSeverity).Chance(overload.Need) && c.freeBeds(overload.Beds, ledger.ICU) > 0 {
		c.raise(person, InHospital, ledger.Hospital)
		c.raise(person, InICU, ledger.ICU)
	}
}

func (c *Cases) worstRisk(person population.ID) float64 {
	age := c.people.Age[person]
	return max(c.course.Fatality[age], c.course.Overload.Untreated[age])
}

func (c *Cases) falter(due []population.ID, tick int) {
	overload := c.course.Overload
	need := overload.Need * float64(c.ledger.Nation.Today[0][ledger.Infected])
	unmet := 0.0
	if beds := overload.Beds * float64(c.people.Size()) / ledger.Per100k; need > beds {
		unmet = 1 - beds/need
	}
	for _, person := range due {
		worst := c.worstRisk(person)
		risk := (1-unmet)*c.course.Fatality[c.people.Age[person]] + unmet*worst
		if c.draw(person, drawBed).At(tick).Chance(risk / worst) {
			c.queue.add(tick, die, person)
		}
	}
}
