package town

import (
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/population"
)

func (s *state) credit(person population.ID, amount float64) {
	a := &s.accounts[person]
	a.funds += amount
	a.income[s.period] += float32(amount)
}

// transfer pays from the government's funds.
func (s *state) transfer(person population.ID, amount float64) {
	s.government -= amount
	s.credit(person, amount)
}

// payShift pays somebody whom the roster called. For a shift that is missed, the
// government pays, and the firm books that as both sales and costs.
func (l *layout) payShift(s *state, person population.ID, post places.Place, status places.Status) {
	t, f := l.tradeFor(person), l.firm(s, post)
	effort, replaced := 1.0, 0.0
	switch status {
	case places.Remote:
		effort = l.HomeProductivity
	case places.RemoteWithChild:
		effort = l.HomeProductivity * l.CareProductivity
	case places.Sick:
		replaced = l.SickPay
	case places.KeptAway:
		replaced = l.QuarantinePay
	case places.Caring:
		replaced = l.CarePay
	}
	switch {
	case status >= places.Sick:
		pay := float64(replaced * t.NetWage)
		s.transfer(person, pay)
		f.sales, f.costs = f.sales+pay, f.costs+pay
	case t.private():
		f.funds, f.costs, f.goods = f.funds-t.Wage, f.costs+t.Wage, f.goods+float64(effort*t.Productivity)
		s.government += t.Wage - t.NetWage
		s.credit(person, t.NetWage)
	default:
		s.transfer(person, t.NetWage)
	}
}

func (e *running) payTransfers() {
	for id, i := range e.tradeOf {
		if t := &e.trades[i]; t.kind < 0 && e.Health[id]&disease.Dead == 0 {
			e.transfer(population.ID(id), t.idlePay)
		}
	}
	for i, jobless := range e.jobless {
		for _, person := range jobless {
			e.transfer(person, e.trades[i].idlePay)
		}
	}
}

// spend takes each person's budget for the day, and returns what goes to goods.
func (l *layout) spend(s *state) (demand float64) {
	s.period = (s.period + 1) % paydays
	for i := range s.accounts {
		a := &s.accounts[i]
		means := max(float64(a.income[0]+a.income[1]+a.income[2]+a.income[3]+a.income[4]), a.funds)
		budget := means / paydays
		if !l.Overdraft {
			budget = min(budget, a.funds)
		}
		saved := float64(budget * float64(a.thrift))
		if a.savings >= means {
			saved = 0
		}
		a.funds, a.savings, a.income[s.period] = a.funds-budget, a.savings+saved, 0
		demand += budget - saved
	}
	return demand
}

// sellGoods clears the market. If there are no goods, the government keeps the money.
func (l *layout) sellGoods(s *state, demand, purchase float64) {
	s.government -= purchase
	supply := 0.0
	for i := range s.firms {
		supply += s.firms[i].goods
	}
	if supply == 0 {
		s.government += demand
		return
	}
	s.price, s.today.output = demand/supply, supply
	for i := range s.firms {
		f := &s.firms[i]
		sales := float64(f.goods * s.price)
		f.funds, f.sales, f.goods = f.funds+sales, f.sales+sales, 0
	}
}

// payRents pays out what a firm holds beyond the wages that it would earn its profit on.
func (l *layout) payRents(s *state) {
	for i := range s.firms {
		if f := &s.firms[i]; f.funds > 0 {
			rent := f.funds * l.ProfitRate / (1 + l.ProfitRate)
			tax := float64(rent * l.RentTax)
			f.funds, s.government = f.funds-rent, s.government+tax
			s.credit(f.owner, rent-tax)
		}
	}
}

// Admit implements places.Till.
func (e *running) Admit(guest population.ID, place places.Place) bool {
	if int(place-e.firstFirm) >= len(e.firms) || e.firm(&e.state, place).trade == nil {
		return true
	}
	f, a := e.firm(&e.state, place), &e.accounts[guest]
	if a.savings < f.price {
		return false
	}
	spent := f.price + float64(e.Splash*(a.savings-f.price))
	a.savings -= spent
	f.funds, f.sales, f.guests = f.funds+spent, f.sales+spent, f.guests+1
	e.today.takings += spent
	return true
}
