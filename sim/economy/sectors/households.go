package sectors

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

type status uint8

const (
	// outside are children and the dead.
	outside status = iota
	pensioned
	employed
	onShortTime
	unemployed
)

// household is the purse of one adult.
type household struct {
	// wealth does not include the budgets of trips still to be made.
	wealth float64
	// income is habitual and net; essentials is last week's budget for them.
	income, essentials float64
	employer           int32
	sector             uint8
	status             status
}

// bury takes the week's dead out of the economy, and passes their wealth to
// somebody at random. On planning day, they have no trip left to make.
func (e *running) bury(key random.Key) {
	if e.Dead() == e.buried {
		return
	}
	e.buried = e.Dead()
	estates := 0.0
	for i, health := range e.Health {
		if health&disease.Dead == 0 || e.households[i].status == outside {
			continue
		}
		h := e.households[i]
		var list *[]population.ID
		switch h.status {
		case employed:
			list = &e.firms[h.employer].staff
		case onShortTime:
			list = &e.firms[h.employer].shortTime
		case unemployed:
			list = &e.markets[h.sector].jobless
		}
		if list != nil {
			take(list, slices.Index(*list, population.ID(i)))
		}
		e.households[i] = household{}
		if e.living--; e.living == 0 {
			estates += h.wealth
			continue
		}
		// An heir who has died too comes later in this loop, and passes it on.
		for draws := key.At(i).Stream(); ; {
			if heir := &e.households[draws.Next().Below(len(e.households))]; heir.status != outside {
				heir.wealth += h.wealth
				break
			}
		}
	}
	e.government.account += estates
}

// payHouseholds pays everybody for the coming week, sets their budgets by the
// buffer-stock rule, and draws the day of each trip.
func (e *running) payHouseholds(key random.Key, capitalIncome float64) {
	if e.living == 0 {
		e.government.account += capitalIncome
		return
	}
	var shops []*market
	essentialShare := 0.0
	for k := range e.Sectors {
		if sector := &e.Sectors[k]; !sector.public() {
			shops = append(shops, &e.markets[k])
			if sector.Essential {
				essentialShare += sector.Consumption
			}
		}
	}
	perHead, kept := capitalIncome/float64(e.living), 1-e.government.rate
	smoothing, speed, target, essentialsKept := e.IncomeSmoothing, e.SavingSpeed, e.WealthTarget, 1-e.EssentialCut
	var earnings, transfers float64
	for i := range e.households {
		h := &e.households[i]
		if h.status == outside {
			continue
		}
		pay, public := e.payOf(population.ID(i), h)
		if earnings += pay; public {
			transfers += pay
		}
		net := float64(kept * (pay + perHead))
		income := h.income + float64(smoothing*(net-h.income))
		// The budget looks at savings before this week's pay.
		budget := larger(0, income+float64(speed*(h.wealth-float64(target*income))))
		essentials := essentialsKept * h.essentials
		if essentials > budget {
			essentials = budget
		}
		essentials = larger(essentials, essentialShare*budget)
		purses, days, spent := [2]float64{budget - essentials, essentials}, key.At(i), 0.0
		for _, m := range shops {
			var day int
			day, days = days.Split(week)
			planned := trip{float32(m.share * purses[m.purse]), population.ID(i)}
			m.trips[day] = append(m.trips[day], planned)
			spent += float64(planned.budget)
		}
		h.wealth, h.income, h.essentials = h.wealth+net-spent, income, essentials
	}
	e.government.tax(earnings + capitalIncome)
	e.government.spend(transfers)
}

// larger is max without its costly care for NaN and negative zero.
func larger(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

// payOf returns a week's gross pay, and whether the state pays it.
func (e *running) payOf(person population.ID, h *household) (pay float64, public bool) {
	m := &e.markets[h.sector]
	switch h.status {
	case employed:
		return m.wage, m.public
	case unemployed:
		return e.Benefit * m.wage, true
	case onShortTime:
		_, share := e.shortTimeFor(person)
		return share * m.wage, true
	}
	return e.government.pension, true
}
