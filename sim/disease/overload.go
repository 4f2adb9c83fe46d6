package disease

import (
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// burden schedules an illness under an Overload. The load on later days is not
// known yet, so the person falters at the highest risk there could be, and
// falter thins that out.
func (p *Part) burden(person population.ID, tick, end int) {
	steps := end - tick
	for later := range p.draw(person, drawDeath).Successes(steps, p.worstRisk(person)/float64(steps)) {
		p.queue.add(tick+1+later, falter, person)
	}
	p.queue.add(end, recuperate, person)
	if p.draw(person, drawSeverity).Chance(p.course.Overload.Need) {
		p.needy = append(p.needy, person)
	}
}

// bedNeedy counts patients for the daily series only; they go on meeting others.
func (c *Cases) bedNeedy() {
	for _, p := range c.Parts {
		if len(p.needy) == 0 {
			continue
		}
		free := min(c.freeBeds(c.course.Overload.Beds, ledger.ICU), float64(len(p.needy)))
		for _, person := range p.needy[:int(free)] {
			p.raise(person, InHospital, ledger.Hospital)
			p.raise(person, InICU, ledger.ICU)
		}
		p.needy = p.needy[:0]
		p.Post()
	}
}

func (c *common) worstRisk(person population.ID) float64 {
	age := c.people.Age[person]
	return max(c.course.Fatality[age], c.course.Overload.Untreated[age])
}

// unmetNeed returns the share of the need for intensive care that finds no bed.
func (c *Cases) unmetNeed() float64 {
	overload := c.course.Overload
	if overload == nil {
		return 0
	}
	need, beds := overload.Need*float64(c.count(ledger.Infected)), overload.Beds*float64(c.people.Size())/ledger.Per100k
	if need <= beds {
		return 0
	}
	return 1 - beds/need
}

func (p *Part) falter(due []population.ID, tick int, unmet float64) {
	for _, person := range due {
		worst := p.worstRisk(person)
		risk := float64((1-unmet)*p.course.Fatality[p.people.Age[person]]) + float64(unmet*worst)
		if p.draw(person, drawBed).At(tick).Chance(risk / worst) {
			p.queue.add(tick, die, person)
		}
	}
}
