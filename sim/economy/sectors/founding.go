package sectors

import (
	"cmp"
	"math"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// How the burn-in starts.
const (
	// openingUnemployment is among private workers.
	openingUnemployment = 0.1122
	openingCash         = 100
	// openingRevenue is high, so that firms keep some of their first profits.
	openingRevenue = 10_000
)

// found makes the economy from which the burn-in starts.
func (r *Rules) found(roles []uint8, key random.Key) state {
	s := state{households: make([]household, len(roles)), markets: r.openMarkets()}
	for _, m := range s.markets {
		s.government.pension += r.Pension * m.wage / float64(len(s.markets))
	}
	hired, draws := make([][]population.ID, len(s.markets)), key.For("founding").Stream()
	var wages, incomes float64
	for id, role := range roles {
		h := &s.households[id]
		switch role {
		case dependant:
			continue
		case pensioner:
			h.status, h.income = pensioned, s.government.pension
		default:
			h.sector, h.income = role, s.markets[role].wage
			if wages += h.income; !s.markets[role].public && draws.Next().Chance(openingUnemployment) {
				s.dismiss(population.ID(id))
			} else {
				hired[role] = append(hired[role], population.ID(id))
			}
		}
		s.living++
		incomes += h.income
	}
	for i := range s.households {
		h := &s.households[i]
		h.income *= r.OpeningIncome * wages / incomes
		h.wealth = r.WealthTarget * h.income
	}
	for k, workers := range hired {
		s.foundFirms(k, &r.Sectors[k], max(int(math.Round(float64(len(workers))/r.FirmSize)), 1), workers, draws)
	}
	s.government.rate = s.balancingRate()
	return s
}

func (r *Rules) openMarkets() []market {
	markets, purses, layer := make([]market, len(r.Sectors)), [2]float64{}, 0
	for k := range markets {
		sector := &r.Sectors[k]
		markets[k] = market{wage: r.wage(sector), public: sector.public()}
		if sector.Essential {
			markets[k].purse = 1
		}
		purses[markets[k].purse] += sector.Consumption
	}
	for k := range markets {
		if m := &markets[k]; !m.public {
			layer++
			m.layer, m.share = layer, r.Sectors[k].Consumption/purses[m.purse]
		}
	}
	return markets
}

func (s *state) foundFirms(k int, sector *Sector, count int, workers []population.ID, draws *random.Stream) {
	first := len(s.firms)
	for range count {
		productivity := sector.Productivity * (1 + float64(sector.Spread*(float64(2*draws.Next().Unit())-1)))
		f := firm{sector: k, productivity: productivity, effort: 1, expected: cmp.Or(sector.OpeningDemand, productivity*float64(len(workers))/float64(count))}
		if !sector.public() {
			f.cash, f.revenues = openingCash, [4]float64{openingRevenue, openingRevenue, openingRevenue, openingRevenue}
		}
		s.firms = append(s.firms, f)
	}
	for _, person := range workers {
		s.employ(person, first+draws.Next().Below(count))
	}
}

// balancingRate is roughly the tax rate that covers public spending.
func (s *state) balancingRate() float64 {
	var public, private float64
	for _, h := range s.households {
		switch m := &s.markets[h.sector]; {
		case h.status == pensioned:
			public += s.government.pension
		case h.status == employed && m.public:
			public += m.wage
		case h.status != outside:
			private += m.wage
		}
	}
	const outputPerWage = 1.25
	return public / (public + float64(outputPerWage*private))
}
