package sectors

import (
	"math"

	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// firm is a private firm or a public office.
type firm struct {
	sector       int
	productivity float64
	bankrupt     bool

	// staff are at work, or at least paid by the firm; the state pays shortTime.
	staff, shortTime []population.ID
	// lostDays is the working time lost to absence since the last planning day,
	// and effort the share of the week before that was not lost.
	lostDays, effort float64

	cash, fixedCost float64
	// wageBill has reached the staff already, and is booked with the week's profit.
	wageBill float64
	revenues [4]float64

	expected, price, stock float64
	// offered is the worth of the stock on the shelves when the week began, and
	// unsold when it ended.
	offered, unsold float64
}

func (f *firm) revenue() float64 { return f.offered - f.unsold }

func (f *firm) sales() float64 {
	if f.offered == 0 {
		return 0
	}
	return f.revenue() / f.price
}

// runFirms gives each firm its turn, in random order, and returns the dividends
// and fixed costs that they pay out.
func (e *running) runFirms(key random.Key) (capitalIncome float64) {
	e.clearShelves()
	e.order = e.order[:0]
	for i := range e.firms {
		if !e.firms[i].bankrupt {
			e.order = append(e.order, i)
		}
	}
	random.Shuffle(key.For("order"), e.order)
	e.gdp = 0
	bailouts := e.Effects.Overall(policy.Bailouts)
	for _, i := range e.order {
		f, draws := &e.firms[i], key.At(i).Stream()
		sector := &e.Sectors[f.sector]
		effort := e.effort(f)
		if sector.public() {
			e.gdp += float64(float64(len(f.staff)) * f.productivity * effort)
			continue
		}
		capitalIncome += e.settle(f)
		if f.cash < 0 && !e.noBankruptcy {
			// Either way, the debt falls to the state.
			e.government.account, f.cash = e.government.account+f.cash, 0
			if !draws.Next().Chance(bailouts) {
				e.windUp(f)
				continue
			}
		}
		markup := e.LowerMarkup
		if sold := e.markets[f.sector].sold; sold > 0 {
			markup += float64(f.sales() / sold * (e.UpperMarkup - e.LowerMarkup))
		}
		// Rounding to the nearest would shrink every firm: it has no other way to grow.
		e.staff(i, int(math.Ceil(max(e.plan(f), 0)/f.productivity)), draws)
		e.produce(i, markup, effort)
	}
	e.workdays = 0
	return capitalIncome
}

// settle books the past week, and returns what the firm pays out to households.
func (e *running) settle(f *firm) float64 {
	copy(f.revenues[1:], f.revenues[:])
	f.revenues[0] = f.revenue()
	profit := f.revenue() - f.wageBill - f.fixedCost
	tax := e.government.tax(max(profit, 0))
	dividend := max(profit, 0) - tax
	meanRevenue := (f.revenues[0] + f.revenues[1] + f.revenues[2] + f.revenues[3]) / 4
	if f.cash+dividend <= e.Sectors[f.sector].CashTarget*meanRevenue {
		dividend = float64(dividend * e.Payout)
	}
	f.cash += profit - tax - dividend
	return dividend + f.fixedCost
}

// plan revises expected demand, and returns the output that the firm wants.
func (e *running) plan(f *firm) float64 {
	sector, demand := &e.Sectors[f.sector], f.sales()
	if f.offered > 0 {
		f.stock = f.unsold / f.price
	}
	soldOut := f.stock == 0
	// A firm that sold out for want of hands does not take that for weak demand.
	if soldOut && f.effort == 0 {
		demand = f.expected
	} else if soldOut {
		demand /= f.effort
	}
	f.expected += float64(e.DemandSmoothing * (demand - f.expected))
	f.stock = float64(f.stock * (1 - sector.Depreciation))
	if soldOut {
		return (1 + float64(e.StockOutBoost*sector.Buffer)) * f.expected
	}
	return float64((1+sector.Buffer)*f.expected) - f.stock
}

// produce makes the week's output, and puts the stock on sale at a mark-up on
// its cost. A firm without staff sells nothing.
func (e *running) produce(i int, markup, effort float64) {
	f := &e.firms[i]
	sector, workers := &e.Sectors[f.sector], float64(len(f.staff))
	f.wageBill, f.effort = float64(workers*e.markets[f.sector].wage), effort
	f.offered, f.unsold = 0, 0
	value := (f.wageBill + f.fixedCost) * (1 + markup) / sector.saleable()
	if workers > 0 || e.IdleFirmsInGDP {
		e.gdp += float64(value * effort)
	}
	if workers > 0 {
		f.price = value / (workers * f.productivity)
		f.stock += float64(workers * f.productivity * effort)
		f.offered = f.stock * f.price
		e.stockShelf(i)
	}
	if f.fixedCost < sector.FixedCost*f.wageBill || e.flexibleCosts {
		f.fixedCost = sector.FixedCost * f.wageBill
	}
}

func (e *running) windUp(f *firm) {
	e.dismissAll(&f.staff)
	e.dismissAll(&f.shortTime)
	*f = firm{sector: f.sector, bankrupt: true}
}
