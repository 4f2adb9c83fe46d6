package town

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// normal is a working day on which money flows in a circle.
type normal struct {
	output, price, takings, purchase, gdp float64
}

// found sets prices, balances and the state's purchase so that money would flow
// in a circle, and then holds one payday on which everybody works.
func (l *layout) found() (*state, error) {
	s := &state{accounts: make([]account, len(l.tradeOf)), jobless: make([][]population.ID, len(l.trades))}
	owners, err := l.foundFirms(s)
	if err != nil {
		return nil, err
	}
	var goodsWages, visitWages, publicWages float64
	for i := range s.firms {
		switch f := &s.firms[i]; {
		case f.trade == nil:
		case f.trade.makesGoods():
			goodsWages += f.funds
		case f.trade.sellsVisits:
			visitWages += f.funds
			// No guest pays on the first payday.
			f.funds *= 2 + l.ProfitRate
		default:
			publicWages, f.funds = publicWages+f.funds, 0
		}
	}
	if goodsWages == 0 {
		return nil, errors.New("nobody makes goods; give a job some productivity")
	}
	markup := 1 + l.ProfitRate
	rent := l.ProfitRate * (goodsWages + visitWages) * (1 - l.RentTax) / float64(len(owners))
	incomes := make([]float64, len(s.accounts))
	for id := range population.ID(len(incomes)) {
		if incomes[id] = l.tradeFor(id).idlePay; l.worksAt(id, l.plan.OpeningPost(id)) {
			incomes[id] = l.tradeFor(id).NetWage
		}
	}
	for _, owner := range owners {
		incomes[owner] += rent
		s.accounts[owner].funds = rent
	}
	l.priceVisits(s, incomes, markup*visitWages)

	l.normal = normal{takings: markup * visitWages, purchase: markup * goodsWages, gdp: float64(markup*(goodsWages+visitWages)) + publicWages}
	for id, income := range incomes {
		a := &s.accounts[id]
		a.savings = paydays * income * float64(a.thrift)
		l.normal.purchase -= float64(income * (1 - float64(a.thrift)))
	}
	if l.normal.purchase < 0 {
		return nil, errors.New("people spend more than the firms need to earn, so the state would have to sell goods; lower net wages or transfers")
	}
	for id := range population.ID(len(incomes)) {
		if post := l.plan.OpeningPost(id); l.worksAt(id, post) {
			l.payShift(s, id, post, places.Present)
		} else {
			s.transfer(id, l.tradeFor(id).idlePay)
		}
		s.accounts[id].income = [paydays]float32(slices.Repeat([]float32{float32(incomes[id])}, paydays))
	}
	s.government = l.normal.purchase
	l.sellGoods(s, l.spend(s)+l.normal.purchase, l.normal.purchase)
	l.payRents(s)
	l.normal.output, l.normal.price = s.today.output, s.price
	for i := range s.firms {
		s.firms[i].sales, s.firms[i].costs = 0, 0
	}
	s.today, s.openingGovernment = day{}, s.government
	return s, nil
}

// foundFirms gives each firm an owner, and one day's wages.
func (l *layout) foundFirms(s *state) (owners []population.ID, err error) {
	var private []*firm
	for i := range l.trades {
		s.firms = append(s.firms, make([]firm, max(int(l.trades[i].end-l.firstFirm)-len(s.firms), 0))...)
	}
	for i := range l.trades {
		for t, place := &l.trades[i], l.trades[i].first; place < t.end; place++ {
			if l.firm(s, place).trade = t; t.private() {
				private = append(private, l.firm(s, place))
			}
		}
	}
	for id := range population.ID(len(l.tradeOf)) {
		switch t, post := l.tradeFor(id), l.plan.OpeningPost(id); {
		case l.worksAt(id, post):
			l.firm(s, post).funds += t.Wage
		case t.kind >= 0 && post != places.None:
			return nil, fmt.Errorf("some of the profession %s are at other places than %s; check who and staff in the layers", t.Profession, t.Places)
		case t.kind >= 0:
			s.jobless[l.tradeOf[id]] = append(s.jobless[l.tradeOf[id]], id)
		case t.Profession == population.Owner:
			owners = append(owners, id)
		}
	}
	if owners == nil {
		return nil, errors.New(`the firms need people of the profession "owner"; give it a share, or have more people`)
	}
	random.Shuffle(l.plan.People.Key("owners"), private)
	for i, f := range private {
		f.owner = owners[i%len(owners)]
	}
	return owners, nil
}

// priceVisits sets the price at which the expected visits bring in a day's
// takings, and the share of their budget that people put aside for them.
func (l *layout) priceVisits(s *state, incomes []float64, takings float64) {
	ages := l.plan.People.Age
	var chances, peers population.ByAge
	meanIncome, heads := make([]float64, len(l.trades)), make([]float64, len(l.trades))
	for id, age := range ages {
		chance := 0.0
		for _, t := range l.trades {
			if t.sellsVisits {
				chance += l.plan.FirstChoice(population.ID(id), t.first, t.end)
			}
		}
		chances[age] += chance / (chance + float64(l.Eagerness*(1-chance)))
		peers[age]++
		meanIncome[l.tradeOf[id]] += incomes[id]
		heads[l.tradeOf[id]]++
	}
	visits, all := make([]float64, len(ages)), 0.0
	for id, age := range ages {
		free := l.plan.LeisureSteps()
		if l.tradeFor(population.ID(id)).Profession != population.Pensioner {
			free = max(free-paydays, 1)
		}
		visits[id] = chances[age] / peers[age] * float64(free) / paydays
		all += visits[id]
	}
	if all == 0 {
		return
	}
	price := takings / all
	for i := range s.firms {
		s.firms[i].price = price
	}
	for id, t := range l.tradeOf {
		if l.trades[t].Profession == population.Owner {
			visits[id] *= 2
		}
		if meanIncome[t] > 0 {
			s.accounts[id].thrift = float32(min(visits[id]*price*heads[t]/meanIncome[t], 1))
		}
	}
}
