package town

import (
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/ledger"
)

const (
	week         = 7
	weeksPerYear = 365.0 / week
)

// day is what a day has yielded, in goods and from guests, and what people have in the evening.
type day struct{ output, takings, funds, savings float64 }

type history struct {
	output  float64
	paydays int
	// shortfall has GDP's, for each of the last seven days.
	shortfall [week]float64
}

var gauges = []struct {
	name string
	read func(*running) float64
}{
	{"output", func(e *running) float64 { return e.today.output }},
	{"output_loss", func(e *running) float64 {
		if e.history.paydays == 0 {
			return 0
		}
		return 100 * (1 - e.history.output/(e.normal.output*float64(e.history.paydays)))
	}},
	{"gdp_loss", func(e *running) (loss float64) {
		for _, shortfall := range e.history.shortfall {
			loss += 100 * shortfall / (paydays * e.normal.gdp)
		}
		return loss
	}},
	{"price", func(e *running) float64 { return e.price }},
	{"unemployment", func(e *running) float64 { return e.unemployment((*trade).private) }},
	{"leisure_unemployment", func(e *running) float64 { return e.unemployment(func(t *trade) bool { return t.sellsVisits }) }},
	{"government_funds", func(e *running) float64 { return e.government }},
	{"public_debt", func(e *running) float64 {
		return 100 * (e.openingGovernment - e.government) / (e.normal.gdp * paydays * weeksPerYear)
	}},
	{"firm_funds", func(e *running) (sum float64) {
		for i := range e.firms {
			sum += e.firms[i].funds
		}
		return sum
	}},
	{"household_funds", func(e *running) float64 { return e.today.funds }},
	{"leisure_savings", func(e *running) float64 { return e.today.savings }},
}

func seriesNames() (names []string) {
	for _, gauge := range gauges {
		names = append(names, gauge.name)
	}
	return names
}

func (e *running) unemployment(among func(*trade) bool) float64 {
	jobless, employed := 0, 0
	for i := range e.trades {
		if t := &e.trades[i]; among(t) {
			jobless += len(e.jobless[i])
			for place := t.first; place < t.end; place++ {
				employed += len(e.Whereabouts.Staff(place))
			}
		}
	}
	return 100 * float64(jobless) / float64(max(jobless+employed, 1))
}

// Record implements economy.Economy.
func (e *running) Record(today int, recorded *ledger.Gauges) {
	if today >= 0 {
		// Public wages are always paid, so only goods and takings can fall short.
		goods := -e.today.output
		if isPayday(e.Span.Date(today).Weekday()) {
			goods += e.normal.output
			e.history.paydays++
		}
		e.history.output += e.today.output
		e.history.shortfall[today%week] = float64(goods*e.normal.price) + e.normal.takings*paydays/week - e.today.takings
	}
	var funds, savings float64
	for i := range e.accounts {
		funds, savings = funds+e.accounts[i].funds, savings+e.accounts[i].savings
	}
	e.today.funds, e.today.savings = funds, savings
	for _, gauge := range gauges {
		recorded.Set(gauge.name, today, gauge.read(e))
	}
	e.today = day{}
}

// Totals implements economy.Economy.
func (e *running) Totals(recorded ledger.Gauges) []ledger.Total {
	return append(economy.UsualTotals(recorded), recorded.Last("output_loss"))
}

// Collapse implements economy.Economy. A town's economy only shrinks.
func (e *running) Collapse() (how string, day int) { return "", 0 }
