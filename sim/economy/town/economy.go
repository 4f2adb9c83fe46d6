package town

import (
	"slices"
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
)

// paydays are Monday to Friday.
const paydays = 5

func isPayday(day time.Weekday) bool { return day != time.Saturday && day != time.Sunday }

// state is all that changes. Money is conserved: it lies in people's funds and
// savings, with firms, and with the government.
type state struct {
	accounts []account
	// firms has every place from firstFirm on; those without a trade are none.
	firms []firm
	// jobless is by trade.
	jobless                       [][]population.ID
	government, openingGovernment float64
	price                         float64
	// period indexes the income that is being received.
	period int
	buried int

	today   day
	history history
}

type account struct {
	// savings are for going out.
	funds, savings float64
	// income has what came in before each of the last paydays.
	income [paydays]float32
	// thrift is the share of a budget that goes to savings.
	thrift float32
}

type firm struct {
	trade        *trade
	owner        population.ID
	funds, price float64
	// goods await the market.
	goods float64
	// These are the week's.
	sales, costs float64
	guests       int
}

func (l *layout) tradeFor(person population.ID) *trade { return &l.trades[l.tradeOf[person]] }

func (l *layout) firm(s *state, place places.Place) *firm { return &s.firms[place-l.firstFirm] }

// worksAt is false for pupils, and for staff whom no job describes.
func (l *layout) worksAt(person population.ID, post places.Place) bool {
	t := l.tradeFor(person)
	return t.first <= post && post < t.end
}

// running is the economy in a run.
type running struct {
	*layout
	economy.Surroundings
	state
}

func (l *layout) resume(around economy.Surroundings, from *state) *running {
	e := &running{l, around, *from}
	e.accounts, e.firms, e.jobless = slices.Clone(from.accounts), slices.Clone(from.firms), slices.Clone(from.jobless)
	for i := range e.jobless {
		e.jobless[i] = slices.Clone(e.jobless[i])
	}
	around.Whereabouts.Till = e
	return e
}

// Clone implements economy.Economy.
func (e *running) Clone(around economy.Surroundings) economy.Economy {
	return e.resume(around, &e.state)
}

// Step implements economy.Economy.
func (e *running) Step(now calendar.Moment) {
	if e.Dead() > e.buried {
		e.bury(now)
	}
	w, weekday := e.Whereabouts, e.Span.Date(now.Day).Weekday()
	for _, person := range w.Due {
		if post := w.Post(person); e.worksAt(person, post) {
			e.payShift(&e.state, person, post, w.Status[person])
		}
	}
	if now.Step == 0 && isPayday(weekday) {
		e.payTransfers()
		purchase := e.purchase()
		e.sellGoods(&e.state, e.spend(&e.state)+purchase, purchase)
		e.payRents(&e.state)
	}
	if now.Last() && weekday == time.Sunday {
		e.review(e.Key.For("review").At(now.Day).Stream())
	}
}

// purchase is what the government spends on goods. Where both fiscal rules are
// ordered, the fixed purchase wins.
func (e *running) purchase() float64 {
	frugal := e.Effects.Overall(policy.ZeroDeficit)
	if e.ZeroDeficit {
		frugal = 1
	}
	frugal = float64(frugal * (1 - e.Effects.Overall(policy.FixedPurchase)))
	return float64(frugal*max(e.government, 0)) + float64((1-frugal)*e.normal.purchase)
}

// bury passes all that the dead had to adults, who are chosen at random.
func (e *running) bury(now calendar.Moment) {
	const tries = 1000
	e.buried = e.Dead()
	dead := func(person population.ID) bool { return e.Health[person]&disease.Dead != 0 }
	for id := range population.ID(len(e.accounts)) {
		// Nothing is paid to the dead, so an empty account has been passed on already.
		if !dead(id) || e.accounts[id] == (account{}) {
			continue
		}
		heir, draws := id, e.Key.For("heirs").At(now.Tick()).At(int(id)).Stream()
		for try := 0; try < tries && (dead(heir) || e.plan.People.Age[heir] < population.WorkingAge); try++ {
			heir = population.ID(draws.Next().Below(len(e.accounts)))
		}
		estate := e.accounts[id]
		e.accounts[id] = account{}
		e.accounts[heir].funds += estate.funds
		e.accounts[heir].savings += estate.savings
		for i := range e.firms {
			if e.firms[i].owner == id {
				e.firms[i].owner = heir
			}
		}
	}
	for i := range e.jobless {
		e.jobless[i] = slices.DeleteFunc(e.jobless[i], dead)
	}
}
