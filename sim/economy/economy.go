// Package economy says what the day loop asks of an economy. An economy may
// supply layers and daily series; it reads health, and answers to measures.
package economy

import (
	"context"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// Design describes an economy for any population.
type Design interface {
	// Settle brings the economy to where it stands before the epidemic.
	Settle(ctx context.Context, ground Ground, progress func(done, total int)) (*Settled, error)
}

// Ground is what an economy is built on.
type Ground struct {
	People *population.Population
	Span   calendar.Span
	Course *disease.Course
	// Places is nil in a scenario without any.
	Places *places.Plan
}

// Settled is an economy before the epidemic. Runs share it.
type Settled struct {
	// People may have gained attributes.
	People *population.Population
	Layers []policy.Layer
	// Supersedes names the population's grouping that Layers take the place of.
	Supersedes string
	Support    []policy.Lever
	// Cost says in a few words what a lever does to the economy in a layer, or, for
	// the zero layer, anywhere. It returns "" for nothing.
	Cost func(policy.Lever, policy.Layer) string
	// Series names the gauges that the economy records.
	Series []string
	// Regional says that it reads the health of regions.
	Regional bool
	// Reactions are what people do of their own accord, at the strengths that the
	// economy gives as a Reactor.
	Reactions []policy.Measure
	// Caveat, if set, is a word that must go with every result.
	Caveat string
	Start  func(Surroundings) Economy
}

// Surroundings are what an economy sees of a run.
type Surroundings struct {
	Key    random.Key
	Span   calendar.Span
	Health []disease.State
	// Bedridden reports whether anybody is, and Dead how many are. That saves
	// looking at everybody.
	Bedridden func() bool
	Dead      func() int
	Effects   *policy.Effects
	// Ledger must only be read.
	Ledger *ledger.Ledger
	// Whereabouts is nil in a scenario without places.
	Whereabouts *places.Whereabouts
	// FirstLayer is the index of the economy's first layer among the run's.
	FirstLayer int
}

// Economy is an economy in one run.
type Economy interface {
	// Step carries out a step's business, once people are at work and before they meet.
	Step(now calendar.Moment)
	// Record sets the gauges for the evening of a day, or for -1.
	Record(day int, gauges *ledger.Gauges)
	Totals(gauges ledger.Gauges) []ledger.Total
	// Clone returns a copy, taken between days, for another run.
	Clone(Surroundings) Economy
	// Collapse says how the economy broke down and on which day, if it has.
	Collapse() (how string, day int)
}

// Host is an economy that has Layers.
type Host interface {
	// Layer returns one of them, with its chance of infection multiplied by
	// boost. It always shows the latest day.
	Layer(index int, boost float64) contact.Exposer
}

// Reactor is an economy that has Reactions.
type Reactor interface {
	// Reactions returns their strengths for the coming day.
	Reactions() []float64
}

// Itemiser is an economy that has figures for its parts.
type Itemiser interface {
	// Sheets returns the latest day's, or nil if there are none any more.
	Sheets() []ledger.Sheet
}

// UsualTotals sums up the series that every economy records: gdp_loss,
// unemployment and public_debt.
func UsualTotals(recorded ledger.Gauges) []ledger.Total {
	return []ledger.Total{
		{Name: "gdp_loss", Value: portable.Mean(recorded.Values("gdp_loss"))},
		recorded.Peak("unemployment"),
		recorded.Last("public_debt"),
	}
}
