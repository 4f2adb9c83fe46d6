package inputoutput

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/internal/simplex"
)

// tiny stands in for a primary input that a sector does without.
const tiny = 1e-6

// Technology is how a table's sectors can produce.
type Technology struct {
	*Table
	// Substitution is the weight of the linear part of the production function,
	// beside the part in which the scarcest input decides.
	Substitution float64
	// Tax multiplies the taxes on products and production.
	Tax float64
	// DoubleSickPay counts the ill once for working at home and once for not.
	DoubleSickPay bool
	// FloorDemand takes a cap on final use that is below zero as zero.
	FloorDemand bool
}

// Conditions are what one sector faces on a day.
type Conditions struct {
	// These are shares of its workers; those for illness, of the ones on site and at home.
	AtHome, IllOnSite, IllAtHome, Dead float64
	// LeastIdle is the least share of the living who are not employed.
	LeastIdle        float64
	HomeProductivity float64
	// These multiply the table's figures.
	Capital, Consumption, Investment, Exports float64
}

// Outcome is what one sector does on a day, at an annual rate.
type Outcome struct {
	Output, FinalUse, Sales, Purchases, Imports, Taxes, Wages, Surplus, GDP float64
	// Employed is a share of the living, and Gap the share of final demand that is not met.
	Employed, Gap float64
}

// recipe is a sector's inputs, as shares of all of them.
type recipe struct {
	scale, untaxed           float64
	labour, capital, imports float64
	// goods are by supplier; bought is the sum of their squares, and of imports'.
	goods  []float64
	bought float64
}

func (t *Technology) recipe(s *Sector) recipe {
	imports, wages, capital := max(s.Imports, tiny), max(s.Wages, tiny), max(s.surplus(), tiny)
	r := recipe{scale: sum(s.Buys) + imports + wages + capital, untaxed: 1 - t.Tax*(s.ProductTaxes+s.ProductionTaxes)/s.output()}
	r.labour, r.capital, r.imports = wages/r.scale, capital/r.scale, imports/r.scale
	r.bought = r.imports * r.imports
	for _, amount := range s.Buys {
		share := amount / r.scale
		r.goods, r.bought = append(r.goods, share), r.bought+float64(share*share)
	}
	return r
}

// Check fails if taxes would take all of some sector's output.
func (t *Technology) Check() error {
	for i := range t.Sectors {
		if t.recipe(&t.Sectors[i]).untaxed <= 0 {
			return fmt.Errorf("taxes would take all that sector %s makes; lower tax", t.Sectors[i].Name)
		}
	}
	return nil
}

// Normal returns the conditions of a day without a shock.
func (t *Technology) Normal(homeProductivity float64) []Conditions {
	return slices.Repeat([]Conditions{{HomeProductivity: homeProductivity, Capital: 1, Consumption: 1, Investment: 1, Exports: 1}}, len(t.Sectors))
}

// Drift returns the most by which such a day's GDP is off in any sector, as a share of its output.
func (t *Technology) Drift() (drift float64) {
	outcomes, _ := t.Solve(t.Normal(0)) // A run reports what cannot be solved.
	for i, o := range outcomes {
		drift = max(drift, math.Abs(o.GDP-t.Sectors[i].GDP())/t.Sectors[i].output())
	}
	return drift
}

// effort returns the work done and the heads paid, for each share of the living that is employed.
func (t *Technology) effort(c *Conditions) (work, paid, ill float64) {
	alive := 1 - c.Dead
	onSite, atHome := float64((1-c.AtHome)*(1-c.IllOnSite)*alive), float64(c.AtHome*(1-c.IllAtHome)*alive)
	if ill = alive - onSite - atHome; t.DoubleSickPay {
		ill = float64((c.IllOnSite + c.IllAtHome) * alive)
	}
	return onSite + float64(c.HomeProductivity*atHome), onSite + atHome + ill, ill
}

func (c *Conditions) demand(s *Sector) float64 {
	return float64(c.Consumption*s.Consumption) + float64(c.Investment*s.Investment) + float64(c.Exports*s.Exports)
}

// The program has these columns for each sector. The first three are slacks, with
// a row each: of the production function, of labour, and of the product's balance.
// Quantities are in units of the sector's normal inputs, which keeps them near 1.
const (
	spareCapacity = iota
	spareLabour
	finalUse
	// netOutput is output after tax, level the use that all inputs have in common,
	// and labour the work done. Extra imports, and purchases from each sector, follow.
	netOutput
	level
	labour
	extraImports
	extraGoods
)

// Solve finds the production that maximises GDP plus gross surplus.
func (t *Technology) Solve(conditions []Conditions) ([]Outcome, error) {
	n, recipes := len(t.Sectors), []recipe(nil)
	for i := range t.Sectors {
		recipes = append(recipes, t.recipe(&t.Sectors[i]))
		if demand := conditions[i].demand(&t.Sectors[i]); demand < 0 && !t.FloorDemand {
			return nil, fmt.Errorf("final demand for %s is negative (%.6g), so nothing that it could make is feasible; floor_demand = True takes that as zero",
				t.Sectors[i].Name, demand)
		}
	}
	x, err := simplex.Solve(t.program(recipes, conditions))
	if err != nil {
		return nil, fmt.Errorf("production cannot be solved: %w", err)
	}
	outcomes := make([]Outcome, n)
	for i, r := range recipes {
		s, o, at := &t.Sectors[i], &outcomes[i], func(kind int) float64 { return x[kind*n+i] }
		o.Output, o.FinalUse = r.scale*at(netOutput)/r.untaxed, r.scale*at(finalUse)
		o.Imports = r.scale * (float64(r.imports*at(level)) + at(extraImports))
		for j, share := range r.goods {
			bought := float64(r.scale * (float64(share*at(level)) + at(extraGoods+j)))
			o.Purchases += bought
			outcomes[j].Sales += bought
		}
		if work, paid, _ := t.effort(&conditions[i]); work > 0 {
			o.Employed = at(labour) / work
			o.Wages = paid * o.Employed * r.labour * r.scale
		}
		o.Taxes = t.Tax * s.ProductTaxes * o.Output / s.output()
		o.Surplus = float64(r.scale*at(netOutput)) - o.Purchases - o.Imports - o.Wages
		o.GDP = o.Wages + o.Surplus + t.Tax*s.ProductionTaxes*o.Output/s.output()
		if demand := conditions[i].demand(s); demand > 0 {
			o.Gap = max(1-o.FinalUse/demand, 0)
		}
	}
	return outcomes, nil
}

func (t *Technology) program(recipes []recipe, conditions []Conditions) *simplex.Program {
	n, rho, free := len(recipes), t.Substitution, math.Inf(1)
	p := &simplex.Program{Columns: make([]simplex.Column, (extraGoods+n)*n), Limits: make([]float64, netOutput*n)}
	// Gains are in units of a mean sector's GDP.
	unit := t.gdp() / float64(n)
	for i, r := range recipes {
		s, c := &t.Sectors[i], &conditions[i]
		set := func(kind int, gain, upper float64, entries ...simplex.Entry) {
			p.Columns[kind*n+i] = simplex.Column{Gain: gain * r.scale / unit, Upper: upper, Entries: entries}
		}
		in := func(row int, value float64) simplex.Entry { return simplex.Entry{Row: row*n + i, Value: value} }
		from := func(j int, amount float64) simplex.Entry {
			return simplex.Entry{Row: finalUse*n + j, Value: amount * r.scale / recipes[j].scale}
		}
		ofLabour, ofCapital := float64(rho*r.labour*r.labour), float64(rho*r.capital*r.capital)
		ofLevel := 1 - rho + float64(rho*r.bought)
		p.Limits[spareCapacity*n+i] = ofCapital * c.Capital

		set(spareCapacity, 0, free, in(spareCapacity, 1))
		set(spareLabour, 0, free, in(spareLabour, 1))
		set(finalUse, 2, max(c.demand(s), 0)/r.scale, in(finalUse, 1))
		set(netOutput, -t.Tax*(float64(2*s.ProductTaxes)+s.ProductionTaxes)/s.output()/r.untaxed, free,
			in(spareCapacity, ofLevel+ofLabour+ofCapital), in(finalUse, -1/r.untaxed))
		common := []simplex.Entry{in(spareCapacity, -ofLevel), in(spareLabour, 1)}
		for j, share := range r.goods {
			if share > 0 {
				common = append(common, from(j, share))
			}
			set(extraGoods+j, 0, free, in(spareCapacity, -rho*share), from(j, 1))
		}
		set(level, -2*r.imports, c.Capital, common...)
		set(extraImports, -2, free, in(spareCapacity, -rho*r.imports))
		if work, paid, ill := t.effort(c); work > 0 {
			set(labour, -paid/work*r.labour, work*min(1-c.LeastIdle, 1/max(ill, 1)), in(spareCapacity, -ofLabour), in(spareLabour, -1))
		}
	}
	return p
}
