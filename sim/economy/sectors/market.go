package sectors

import (
	"math"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// market is one sector's markets for labour and for goods.
type market struct {
	wage   float64
	public bool
	// A household spends share of one of its two purses here: 1 is for essentials.
	purse int
	share float64
	// layer is the index of the sector's shops among the economy's layers.
	layer int

	jobless []population.ID
	// shelves has the firms that are not sold out.
	shelves []shelf
	// trips are those still to be made, by days since planning, and by person.
	trips [week][]trip
	// shoppers has the trips that were made on the latest day.
	shoppers []trip
	// sold is the quantity that all firms sold last week.
	sold float64
}

type shelf struct {
	// worth is the stock at its price; appeal is the odds of being chosen.
	worth, appeal float64
	firm          int
}

// trip is narrow, since a week has three for every adult. Exactly its budget is
// taken from wealth, so the rounding loses no money.
type trip struct {
	budget float32
	person population.ID
}

func (e *running) stockShelf(i int) {
	if f := &e.firms[i]; f.offered > 0 {
		m := &e.markets[f.sector]
		m.shelves = append(m.shelves, shelf{f.offered, portable.Pow(f.price, -e.PriceSensitivity), i})
	}
}

// clearShelves ends the week's sales.
func (e *running) clearShelves() {
	for k := range e.markets {
		m := &e.markets[k]
		for _, shelf := range m.shelves {
			e.firms[shelf.firm].unsold = shelf.worth
		}
		m.shelves, m.sold = m.shelves[:0], 0
	}
	for i := range e.firms {
		e.markets[e.firms[i].sector].sold += e.firms[i].sales()
	}
}

// shop makes a day's trips to one sector. What is not spent returns to wealth.
func (e *running) shop(sector, weekday int, key random.Key) {
	m := &e.markets[sector]
	m.shoppers, m.trips[weekday] = m.trips[weekday], m.trips[weekday][:0]
	if barrier := e.Effects.In(e.FirstLayer + m.layer); !barrier.Attended() || e.Bedridden() || e.Dead() > e.buried {
		m.shoppers = e.cancelTrips(m.shoppers, barrier, key.For("trip"))
	}
	// The queue starts anywhere, so that it is not always the same who come last.
	first := key.For("first").Below(len(m.shoppers))
	e.sell(m, m.shoppers[first:], key)
	e.sell(m, m.shoppers[:first], key)
}

// cancelTrips returns the trips of those who can and may go.
func (e *running) cancelTrips(trips []trip, barrier *policy.Barrier, key random.Key) []trip {
	attended, health, made := barrier.Attended(), e.Health, 0
	for _, trip := range trips {
		if state := health[trip.person]; state&disease.Dead == 0 && !state.Bedridden() &&
			(attended || barrier.Visits(trip.person, key.At(int(trip.person)))) {
			trips[made] = trip
			made++
		} else {
			e.households[trip.person].wealth += float64(trip.budget)
		}
	}
	return trips[:made]
}

// sell lets each shopper compare four firms at random, and choose among them
// with odds that fall with the price. Most of a run's time is spent here.
func (e *running) sell(m *market, queue []trip, key random.Key) {
	// Beyond this many firms, four picks leave too few of a draw's 64 bits.
	const fewFirms = 1 << 12
	shelves := m.shelves
	for _, trip := range queue {
		n := len(shelves)
		if n == 0 {
			e.households[trip.person].wealth += float64(trip.budget)
			continue
		}
		var picks [4]int
		draw := key.At(int(trip.person))
		rest := draw
		picks[0], rest = rest.Split(n)
		picks[1], rest = rest.Split(n)
		if n > fewFirms {
			rest = draw.At(0)
		}
		picks[2], rest = rest.Split(n)
		picks[3], rest = rest.Split(n)
		one := shelves[picks[0]].appeal
		two := one + shelves[picks[1]].appeal
		three := two + shelves[picks[2]].appeal
		mark := float64(rest.Unit() * (three + shelves[picks[3]].appeal))
		// Adding up sign bits leaves no branch for the processor to guess.
		chosen := math.Float64bits(one-mark)>>63 + math.Float64bits(two-mark)>>63 + math.Float64bits(three-mark)>>63
		s := &shelves[picks[chosen]]
		if s.worth -= float64(trip.budget); s.worth <= 0 {
			e.households[trip.person].wealth -= s.worth
			*s, shelves = shelves[n-1], shelves[:n-1]
		}
	}
	m.shelves = shelves
}
