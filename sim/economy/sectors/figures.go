package sectors

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/ledger"
)

const (
	weeksPerYear = 365.0 / week
	// collapsed is the share of the baseline below which GDP counts as a collapse.
	collapsed = 0.25
)

// gauges are the daily series. All but the first and the last are in per cent.
var gauges = []struct {
	name string
	read func(*state) float64
}{
	{"gdp", func(s *state) float64 { return s.gdp / float64(len(s.households)) }},
	{"gdp_loss", func(s *state) float64 { return 100 * (1 - s.gdp/s.baseline) }},
	{"unemployment", func(s *state) float64 { return s.headcount.share(s.headcount.jobless) }},
	{"short_time", func(s *state) float64 { return s.headcount.share(s.headcount.shortTime) }},
	{"public_debt", func(s *state) float64 { return 0 - 100*s.government.account/(s.baseline*weeksPerYear) }},
	{"tax_rate", func(s *state) float64 { return 100 * s.government.rate }},
	{"employers", func(s *state) float64 { return float64(s.headcount.employers) }},
}

func seriesNames() (names []string) {
	for _, gauge := range gauges {
		names = append(names, gauge.name)
	}
	return names
}

// headcount is the labour market after a planning day.
type headcount struct{ staff, shortTime, jobless, employers int }

func (h headcount) share(people int) float64 {
	return 100 * float64(people) / float64(max(h.staff+h.shortTime+h.jobless, 1))
}

// takeStock counts heads, and notes the first day of a collapse.
func (e *running) takeStock(day int) {
	e.headcount = headcount{}
	open := make([]bool, len(e.markets))
	for i := range e.firms {
		if f := &e.firms[i]; !f.bankrupt {
			open[f.sector] = true
			e.headcount.employers++
			e.headcount.staff += len(f.staff)
			e.headcount.shortTime += len(f.shortTime)
		}
	}
	for k := range e.markets {
		e.headcount.jobless += len(e.markets[k].jobless)
	}
	switch closed := slices.Index(open, false); {
	case e.collapse != "":
	case closed >= 0:
		e.collapse, e.collapseDay = fmt.Sprintf("every firm in %s is bankrupt", e.Sectors[closed].Name), day
	case e.gdp < collapsed*e.baseline:
		e.collapse, e.collapseDay = fmt.Sprintf("GDP is more than %g%% below its baseline", 100*(1-collapsed)), day
	}
}

// Collapse implements economy.Economy.
func (e *running) Collapse() (how string, day int) { return e.collapse, e.collapseDay }

// Record implements economy.Economy.
func (e *running) Record(day int, recorded *ledger.Gauges) {
	for _, gauge := range gauges {
		recorded.Set(gauge.name, day, gauge.read(&e.state))
	}
}

// Totals implements economy.Economy.
func (e *running) Totals(recorded ledger.Gauges) []ledger.Total {
	return economy.UsualTotals(recorded)
}
