package town

import (
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/random"
)

// review lets each private firm, in random order, set its price and hire or dismiss one worker.
func (e *running) review(draws *random.Stream) {
	for i := range e.trades {
		t := &e.trades[i]
		if !t.private() {
			continue
		}
		var order []places.Place
		for place := t.first; place < t.end; place++ {
			order = append(order, place)
		}
		random.Shuffle(draws.Next(), order)
		for _, place := range order {
			f := e.firm(&e.state, place)
			if t.sellsVisits {
				f.price *= 1 + e.priceChange(f)
			}
			if f.costs > 0 {
				e.adjustStaff(i, place, (f.sales-f.costs)/f.costs-e.ProfitRate, draws.Next())
			}
			f.sales, f.costs, f.guests = 0, 0, 0
		}
	}
}

func (e *running) priceChange(f *firm) float64 {
	k := e.plan.Kinds[f.trade.kind]
	guests := float64(f.guests) / float64(e.plan.OpenSteps(f.trade.kind))
	switch {
	case k.Limit > 0 && guests > e.Busy*float64(k.Limit):
		return e.FullStep
	case k.Capacity == 0:
	case guests > e.Busy*float64(k.Capacity):
		return e.PriceStep
	case guests < (1-e.Busy)*float64(k.Capacity):
		return -e.PriceStep
	}
	return 0
}

// adjustStaff keeps a firm's last worker unless it is in debt.
func (e *running) adjustStaff(trade int, place places.Place, excess float64, key random.Key) {
	w, jobless := e.Whereabouts, e.jobless[trade]
	switch staff := w.Staff(place); {
	case excess > e.Buffer && len(jobless) > 0:
		i, last := key.Below(len(jobless)), len(jobless)-1
		w.Hire(jobless[i], place, key.At(0))
		jobless[i], e.jobless[trade] = jobless[last], jobless[:last]
	case excess < -e.Buffer && (len(staff) > 1 || len(staff) == 1 && e.firm(&e.state, place).funds < 0):
		person := staff[key.Below(len(staff))]
		if w.Dismiss(person); int(e.tradeOf[person]) == trade {
			e.jobless[trade] = append(jobless, person)
		}
	}
}
