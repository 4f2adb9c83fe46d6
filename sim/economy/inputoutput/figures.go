package inputoutput

import (
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
)

// scope is a part of the economy: a region, a sector, or both; all stands for every one.
type scope struct{ region, sector int }

const all = -1

func (s scope) has(region, sector int) bool {
	return (s.region == all || s.region == region) && (s.sector == all || s.sector == sector)
}

type figure struct {
	name string
	read func(*running, scope) float64
}

// shared are the figures that the nation, each region and each sector have.
var shared = []figure{
	{"gdp", func(e *running, s scope) float64 { return e.trend * e.gdpToday(s) }},
	{"gdp_loss", func(e *running, s scope) float64 {
		return 100 * (1 - e.gdpToday(s)/e.normalGDP(s))
	}},
	{"unemployment", func(e *running, s scope) float64 {
		return e.ofWorkers(s, func(r, i int) float64 { _, _, unemployed := e.standing(r, i); return unemployed })
	}},
	{"short_time", func(e *running, s scope) float64 {
		return e.ofWorkers(s, func(r, i int) float64 { _, furloughed, _ := e.standing(r, i); return furloughed })
	}},
	{"at_home", func(e *running, s scope) float64 {
		return e.ofWorkers(s, func(r, i int) float64 { employed, _, _ := e.standing(r, i); return employed * e.cells[r][i].atHome })
	}},
	{"insolvency", func(e *running, s scope) float64 {
		return e.insolvency(func(g *group) bool { return s.has(g.region, g.sector) })
	}},
}

// ofFirms are those of the nation and each sector. Sectors have equally many firms.
var ofFirms = []figure{
	{"bankruptcies", perCent(func(e *running, i int) float64 { _, _, failed, _ := e.sectors[i].failures(); return failed })},
	{"large_bankruptcies", perCent(func(e *running, i int) float64 { _, failed, _, _ := e.sectors[i].failures(); return failed })},
}

var national = []figure{
	{"gdp_ratio", func(e *running, s scope) float64 { return e.trend * e.gdpToday(s) / e.gdp() }},
	{"fear", func(e *running, _ scope) float64 { return e.fear }},
	{"public_debt", func(e *running, _ scope) float64 { return 100 * e.spent / e.gdp() }},
	{"loans", func(e *running, _ scope) float64 { return 100 * e.lent / e.gdp() }},
}

var accounts = []figure{
	money("output", func(o *Outcome) float64 { return o.Output }),
	money("intermediate_sales", func(o *Outcome) float64 { return o.Sales }),
	money("final_use", func(o *Outcome) float64 { return o.FinalUse }),
	money("intermediate_purchases", func(o *Outcome) float64 { return o.Purchases }),
	money("imports", func(o *Outcome) float64 { return o.Imports }),
	money("product_taxes", func(o *Outcome) float64 { return o.Taxes }),
	money("compensation", func(o *Outcome) float64 { return o.Wages }),
	money("gross_surplus", func(o *Outcome) float64 { return o.Surplus }),
	{"opportunity_gap", func(e *running, s scope) float64 { return e.outcomes[s.sector].Gap }},
	{"capital", func(e *running, s scope) float64 { return e.trend * e.sectors[s.sector].capital }},
	{"demand_loss", perCent(func(e *running, i int) float64 { return e.sectors[i].demandLoss })},
}

func money(name string, amount func(*Outcome) float64) figure {
	return figure{name, func(e *running, s scope) float64 { return e.trend * amount(&e.outcomes[s.sector]) }}
}

// perCent averages a share over the sectors of a scope.
func perCent(share func(e *running, sector int) float64) func(*running, scope) float64 {
	return func(e *running, s scope) float64 {
		if s.sector != all {
			return 100 * share(e, s.sector)
		}
		total := 0.0
		for i := range e.sectors {
			total += share(e, i)
		}
		return 100 * total / float64(len(e.sectors))
	}
}

func (e *running) normalGDP(s scope) float64 {
	return e.spread(s, func(i int) float64 { return e.Sectors[i].GDP() }, func(int, int) float64 { return 1 })
}

func (e *running) gdpToday(s scope) float64 {
	return e.spread(s, func(i int) float64 { return e.outcomes[i].GDP }, func(r, i int) float64 {
		c, h := e.cells[r][i], e.health[r]
		return max((1-c.closed)*(1-float64(c.atHome*(1-e.HomeProductivity[i])))*(1-h.ill)*(1-h.dead), tiny)
	})
}

// spread shares the sectors' amounts among the regions, by their normal value
// added and by how much of their work they can do.
func (e *running) spread(s scope, amount func(sector int) float64, able func(region, sector int) float64) (total float64) {
	for i := range e.Sectors {
		if s.region == all {
			if s.has(all, i) {
				total += amount(i)
			}
			continue
		}
		weight := func(r int) float64 { return float64(sum(e.ValueAdded[r][i]) * able(r, i)) }
		weights := 0.0
		for r := range e.Regions {
			weights += weight(r)
		}
		total += amount(i) * weight(s.region) / weights
	}
	return total
}

// ofWorkers averages a share over the workers of a scope, in per cent.
func (e *running) ofWorkers(s scope, share func(region, sector int) float64) float64 {
	var part, whole float64
	for r := range e.workers {
		for i, workers := range e.workers[r] {
			if s.has(r, i) {
				part, whole = part+float64(workers*share(r, i)), whole+workers
			}
		}
	}
	return 100 * ratio(part, whole)
}

// available leaves out insolvency where the table knows nothing of households.
func (l *layout) available(figures ...[]figure) []figure {
	return slices.DeleteFunc(slices.Concat(figures...), func(f figure) bool { return f.name == "insolvency" && !l.Households })
}

func namesOf(figures []figure) (names []string) {
	for _, f := range figures {
		names = append(names, f.name)
	}
	return names
}

func (l *layout) seriesNames() []string { return namesOf(l.available(shared, ofFirms, national)) }

// Record implements economy.Economy.
func (e *running) Record(day int, recorded *ledger.Gauges) {
	for _, f := range e.available(shared, ofFirms, national) {
		value := math.NaN()
		if e.halt == "" {
			value = f.read(e, scope{all, all})
		}
		recorded.Set(f.name, day, value)
	}
}
