package inputoutput

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
)

// cell is what measures mean for the workers of one sector in one region.
type cell struct {
	atHome, closed, furlough float64
	// terms are those of the best furlough that reaches it.
	terms *policy.Measure
}

// labourStates are the shares of a cell's workers in each of nine states.
type labourStates [9]float64

var labourStateNames = []string{
	"healthy_on_site", "healthy_at_home", "healthy_furloughed", "healthy_unemployed",
	"ill_on_site", "ill_at_home", "ill_furloughed", "ill_unemployed", "dead",
}

// standing divides the living workers of a cell.
func (e *running) standing(region, sector int) (employed, furloughed, unemployed float64) {
	// Closures idle those whom they are aimed at; the rest of a sector shares its lot.
	employed = ratio(e.outcomes[sector].Employed*(1-e.cells[region][sector].closed), 1-e.sectors[sector].closed)
	// Those whose firm has failed cannot be furloughed.
	furloughed = float64(e.cells[region][sector].furlough * max(1-employed-e.sectors[sector].jobsLost, 0))
	return employed, furloughed, max(1-employed-furloughed, 0)
}

func (e *running) labourStates(region, sector int) (states labourStates) {
	employed, furloughed, unemployed := e.standing(region, sector)
	h, atHome := e.health[region], e.cells[region][sector].atHome
	for i, share := range []float64{employed * (1 - atHome), employed * atHome, furloughed, unemployed} {
		states[i], states[4+i] = share*(1-h.ill)*(1-h.dead), share*h.ill*(1-h.dead)
	}
	states[8] = h.dead
	return states
}

// readMeasures sets today's cells, and returns the share of all workers who are kept from work.
func (e *running) readMeasures() (keptFromWork float64) {
	spared := make([][]cell, len(e.Regions))
	for r := range spared {
		for range e.Sectors {
			spared[r] = append(spared[r], cell{atHome: 1, closed: 1, furlough: 1})
		}
	}
	apply := func(effect *policy.Effect, part func(*cell) *float64) {
		for r, shares := range e.reach(effect) {
			for i, share := range shares {
				c := &spared[r][i]
				if *part(c) *= 1 - share; share > 0 && effect.Lever == policy.ShortTimeWork && (c.terms == nil || effect.Pay > c.terms.Pay) {
					c.terms = effect.Measure
				}
			}
		}
	}
	for _, effect := range e.orders() {
		if effect.Lever == policy.WorkFromHome {
			apply(&effect, func(c *cell) *float64 { return &c.atHome })
		} else {
			apply(&effect, func(c *cell) *float64 { return &c.closed })
		}
	}
	for _, effect := range e.Effects.Of(policy.ShortTimeWork) {
		apply(&effect, func(c *cell) *float64 { return &c.furlough })
	}
	all := 0.0
	for r := range spared {
		for i, c := range spared[r] {
			spared[r][i] = cell{1 - c.atHome, 1 - c.closed, 1 - c.furlough, c.terms}
			keptFromWork += float64(e.workers[r][i] * (1 - float64(c.atHome*c.closed)))
			all += e.workers[r][i]
		}
	}
	e.cells = spared
	return keptFromWork / all
}

// orders lists the measures that keep workers away: from work as such, or from their places.
func (e *running) orders() []policy.Effect {
	orders := e.Effects.In(e.FirstLayer).Orders()
	for kind := 0; e.plan != nil && kind < len(e.plan.Kinds); kind++ {
		for _, order := range e.Effects.In(e.layerOf(kind)).Orders() {
			if !slices.ContainsFunc(orders, func(known policy.Effect) bool { return known.Measure == order.Measure }) {
				orders = append(orders, order)
			}
		}
	}
	return orders
}

// layerOf returns the index of a kind of place among the run's layers.
func (e *running) layerOf(kind int) int { return e.FirstLayer - len(e.plan.Kinds) + kind }

// worksIn reports whether a worker's place, or else work as such, is among some layers.
func (e *running) worksIn(layers []int, worker population.ID) bool {
	if e.plan != nil && e.plan.OpeningPost(worker) != places.None {
		return slices.Contains(layers, e.layerOf(e.plan.KindOf(e.plan.OpeningPost(worker))))
	}
	return slices.Contains(layers, e.FirstLayer)
}

// audience is whom a measure is aimed at, and in which layers.
type audience struct {
	who    *population.Set
	layers string
}

// reach returns the share of workers whom an effect reaches, by the table's
// region and sector. A cell without simulated workers follows its sector, or all.
func (e *running) reach(effect *policy.Effect) [][]float64 {
	covered, all := e.census(effect), e.census(nil)
	share := func(regions, sectors [2]int) (share float64, known bool) {
		reached, workers := 0.0, 0
		for r := regions[0]; r < regions[1]; r++ {
			for i := sectors[0]; i < sectors[1]; i++ {
				reached, workers = reached+float64(effect.In(r)*float64(covered[r][i])), workers+all[r][i]
			}
		}
		return reached / float64(max(workers, 1)), workers > 0
	}
	nation := [2]int{0, len(all)}
	overall, _ := share(nation, [2]int{0, len(e.Sectors)})
	shares := make([][]float64, len(e.Regions))
	for i := range e.Sectors {
		national, known := share(nation, [2]int{i, i + 1})
		if !known {
			national = overall
		}
		for r, region := range e.regionOf {
			shares[r] = append(shares[r], national)
			if region == ledger.Nationwide {
				continue
			}
			if local, known := share([2]int{region, region + 1}, [2]int{i, i + 1}); known {
				shares[r][i] = local
			}
		}
	}
	return shares
}

// census counts the simulated workers whom an effect is aimed at, or all, by
// the population's region and sector.
func (e *running) census(effect *policy.Effect) [][]int {
	var aimedAt audience
	var layers []int
	if effect != nil {
		aimedAt, layers = audience{effect.AimedAt(), fmt.Sprint(effect.Layers())}, effect.Layers()
	}
	counts, known := e.censuses[aimedAt]
	if known {
		return counts
	}
	for range e.people.RegionNames {
		counts = append(counts, make([]int, len(e.Sectors)))
	}
	for id, sector := range e.sectorOf {
		if sector >= 0 && aimedAt.who.Has(population.ID(id)) && (layers == nil || e.worksIn(layers, population.ID(id))) {
			counts[e.people.Region[id]][sector]++
		}
	}
	e.censuses[aimedAt] = counts
	return counts
}

// conditions averages the cells of a sector, by their workers.
func (e *running) conditions(sector int) Conditions {
	var workers, alive, atHome, illAtHome, ill, closed float64
	for r, h := range e.health {
		c, living := e.cells[r][sector], float64(e.workers[r][sector]*(1-h.dead))
		workers, alive, closed = workers+e.workers[r][sector], alive+living, closed+float64(living*c.closed)
		atHome, illAtHome, ill = atHome+float64(living*c.atHome), illAtHome+float64(living*c.atHome*h.ill), ill+float64(living*h.ill)
	}
	s := &e.sectors[sector]
	s.closed = ratio(closed, alive)
	c := Conditions{
		AtHome: ratio(atHome, alive), IllAtHome: ratio(ill, alive), IllOnSite: ratio(ill, alive), Dead: 1 - alive/workers,
		LeastIdle: 1 - float64((1-s.jobsLost)*(1-s.closed)), HomeProductivity: e.HomeProductivity[sector],
		Capital: s.capital, Consumption: 1 - s.demandLoss, Investment: 1, Exports: 1,
	}
	if 0 < c.AtHome && c.AtHome < 1 {
		c.IllAtHome, c.IllOnSite = ratio(illAtHome, atHome), ratio(ill-illAtHome, alive-atHome)
	}
	return c
}

// ratio is a share, and zero of nothing.
func ratio(part, whole float64) float64 {
	if whole <= 0 {
		return 0
	}
	return min(max(part/whole, 0), 1)
}
