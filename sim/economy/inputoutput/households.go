package inputoutput

import (
	"math"

	"github.com/cordon-sim/cordon/sim/portable"
)

// Credit describes credit scores, which are normal within each group of households.
type Credit struct {
	// Somebody whose score is below Threshold is insolvent.
	Mean, Deviation, Threshold float64
	// A group's mean moves by PerChange times the day's change in its balance, and PerDebt times its debt.
	PerChange, PerDebt float64
}

// group is the households of one region, sector and band of income. Its money is per worker and day.
type group struct {
	region, sector, band int
	workers, earnings    float64
	// scale turns the table's spending into the group's.
	scale float64
}

func (l *layout) formGroups() {
	for r := range l.Regions {
		for k := range l.Bands {
			mean := 0.0
			for i := range l.Sectors {
				mean += l.Earnings[r][i][k] / float64(len(l.Sectors))
			}
			for i := range l.Sectors {
				if earnings := l.Earnings[r][i][k] / daysPerYear; earnings > 0 {
					l.groups = append(l.groups, group{r, i, k, l.workers[r][i] / float64(len(l.Bands)), earnings, earnings / mean})
				}
			}
		}
	}
}

// spend books each group's day, and sets tomorrow's loss of demand.
func (e *running) spend() {
	spent, normal := make([]float64, len(e.Sectors)), make([]float64, len(e.Sectors))
	subsidy, payroll := make([]float64, len(e.Sectors)), make([]float64, len(e.Sectors))
	for n, g := range e.groups {
		employed, furloughed, _ := e.standing(g.region, g.sector)
		alive, income := 1-e.health[g.region].dead, employed
		if furloughed > 0 {
			pay := float64(furloughed * e.furloughPay(&g))
			income, subsidy[g.sector] = income+pay, subsidy[g.sector]+float64(pay*alive*g.workers*g.earnings)
		}
		payroll[g.sector] += float64(g.workers * g.earnings)
		income = min(income*alive, 1)
		willing, change := income*(1-e.fear), float64(income*g.earnings)
		for seller := range spent {
			usual := e.Spending[g.region][seller][g.band]
			amount := float64(max(usual*willing, min(e.LeastSpending[g.region][seller][g.band], usual)) * g.scale * alive)
			change -= amount
			spent[seller] += float64(g.workers * amount)
			normal[seller] += float64(g.workers * float64(usual*g.scale))
		}
		e.balances[n] += change
		score := e.Mean + float64(e.PerChange*change) + float64(e.PerDebt*min(e.balances[n], 0))
		e.insolvent[n] = portable.Erfc((score-e.Threshold)/e.Deviation/math.Sqrt2) / 2
	}
	for i := range e.sectors {
		e.sectors[i].demandLoss = ratio(normal[i]-spent[i], normal[i])
		e.spent += ratio(subsidy[i], payroll[i]) * e.Sectors[i].Wages / daysPerYear
	}
}

// furloughPay is the share of a group's earnings that its furloughed get.
func (e *running) furloughPay(g *group) float64 {
	terms := e.cells[g.region][g.sector].terms
	if terms.Ceiling > 0 && e.Households {
		return min(terms.Pay, terms.Ceiling/daysPerYear/g.earnings)
	}
	return terms.Pay
}

// insolvency is the per cent of some groups' workers who are insolvent.
func (e *running) insolvency(among func(*group) bool) float64 {
	var insolvent, all float64
	for n := range e.groups {
		if g := &e.groups[n]; among(g) {
			insolvent, all = insolvent+float64(g.workers*e.insolvent[n]), all+g.workers
		}
	}
	return 100 * ratio(insolvent, all)
}
