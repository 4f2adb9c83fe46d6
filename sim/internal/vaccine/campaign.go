// Package vaccine gives out doses, and lets the immunity from them come and go.
package vaccine

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// The campaign's gauges, as shares of the people at the start.
const (
	vaccinatedGauge = "vaccinated"
	protectedGauge  = "protected"
)

// Series names the gauges of a campaign.
func Series() []string { return []string{vaccinatedGauge, protectedGauge} }

// The purposes of a person's draws.
const (
	drawWilling = iota
	drawEffective
	drawDelay
	drawWaning
)

// Campaign is all vaccination in one run. Nobody gets a second dose.
type Campaign struct {
	people *population.Population
	health []disease.State
	key    random.Key

	dosed                 []bool
	vaccinated, protected int
	progress              map[*population.Queue][]progress
	// gains and losses hold those whose immunity begins and ends, by day.
	gains, losses map[int][]population.ID
}

// progress is how far one region has come in a queue.
type progress struct {
	passed int
	// doses carries a fraction of a dose over to the next day.
	doses float64
}

// NewCampaign starts a campaign, which keeps reading and changing health.
func NewCampaign(people *population.Population, health []disease.State, key random.Key) *Campaign {
	return &Campaign{
		people: people, health: health, key: key, dosed: make([]bool, people.Size()),
		progress: map[*population.Queue][]progress{}, gains: map[int][]population.ID{}, losses: map[int][]population.ID{},
	}
}

// Clone returns a copy that works on other health.
func (c *Campaign) Clone(health []disease.State) *Campaign {
	clone := *c
	clone.health, clone.dosed = health, slices.Clone(c.dosed)
	clone.progress, clone.gains, clone.losses = cloneLists(c.progress), cloneLists(c.gains), cloneLists(c.losses)
	return &clone
}

func cloneLists[K comparable, V progress | population.ID](lists map[K][]V) map[K][]V {
	clone := make(map[K][]V, len(lists))
	for key, list := range lists {
		clone[key] = slices.Clone(list)
	}
	return clone
}

// Step gives out the day's doses, which regions share by their size, and then
// starts and ends the immunity that is due.
func (c *Campaign) Step(day int, supplies []policy.Effect) {
	sizes := c.people.RegionSizes()
	for i := range supplies {
		supply := &supplies[i]
		base := float64(c.people.Size())
		if supply.Vaccine.Per100k {
			base = ledger.Per100k
		}
		if c.progress[supply.Queue()] == nil {
			c.progress[supply.Queue()] = make([]progress, len(sizes))
		}
		for region, size := range sizes {
			c.serve(day, supply, region, supply.In(region)*float64(size)/base)
		}
	}
	c.protected += c.change(c.gains[day], disease.Susceptible, disease.Protected)
	c.protected -= c.change(c.losses[day], disease.Protected, disease.Susceptible)
	delete(c.gains, day)
	delete(c.losses, day)
}

// serve passes over the unwilling and the dead. The ill and the recovered take
// a dose like anybody else, to no effect.
func (c *Campaign) serve(day int, supply *policy.Effect, region int, doses float64) {
	const rounding = 1e-9
	vaccine, queue := &supply.Vaccine, supply.Queue()
	first, end := queue.Range(region)
	p := &c.progress[queue][region]
	for p.doses += doses; p.doses > 1-rounding && first+p.passed < end; p.passed++ {
		person := queue.At(first + p.passed)
		draws := c.key.At(int(person))
		if c.dosed[person] || c.health[person]&disease.Dead != 0 || !draws.At(drawWilling).Chance(vaccine.Willingness) {
			continue
		}
		c.dosed[person] = true
		c.vaccinated++
		p.doses--
		if draws.At(drawEffective).Chance(vaccine.Efficacy) {
			from := day + vaccine.Delay.Draw(draws.At(drawDelay))
			c.gains[from] = append(c.gains[from], person)
			if vaccine.Lasts != nil {
				until := from + vaccine.Lasts.Draw(draws.At(drawWaning))
				c.losses[until] = append(c.losses[until], person)
			}
		}
	}
}

func (c *Campaign) change(people []population.ID, from, to disease.State) (changed int) {
	for _, person := range people {
		if c.health[person] == from {
			c.health[person] = to
			changed++
		}
	}
	return changed
}

// Record sets the campaign's gauges.
func (c *Campaign) Record(day int, gauges *ledger.Gauges) {
	gauges.Set(vaccinatedGauge, day, float64(c.vaccinated)/float64(c.people.Size()))
	gauges.Set(protectedGauge, day, float64(c.protected)/float64(c.people.Size()))
}
