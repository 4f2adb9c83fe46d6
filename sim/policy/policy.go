// Package policy has measures, and turns those in force into a day's effects.
package policy

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// Lever is what a measure does.
type Lever uint8

// The levers.
const (
	// These keep a share of people away, and always the same people first.
	Close Lever = iota
	WorkFromHome
	Isolate
	// These strike out single contacts, or trips.
	ReduceContacts
	ReduceTransmission
	ReduceShopping
	LimitContacts

	// These look for cases in layers.
	RapidTests
	Trace

	PCRTests
	DetectionQuota
	Vaccinate
	ReduceOutings
	// These are support for an economy.
	ShortTimeWork
	Bailouts
	FreezeTax
	ZeroDeficit
	FixedPurchase
	Grants
	FinancingFacility
	GuaranteedLoans
	levers
)

func (l Lever) String() string {
	return [levers]string{
		"close", "work_from_home", "isolate", "reduce_contacts", "reduce_transmission", "reduce_shopping", "limit_contacts",
		"rapid_tests", "trace", "pcr_tests", "detection_quota", "vaccinate", "reduce_outings",
		"short_time_work", "bailouts", "freeze_tax", "zero_deficit", "fixed_purchase", "grants", "financing_facility", "guaranteed_loans",
	}[l]
}

// KeepsAway reports whether the lever stops people from coming.
func (l Lever) KeepsAway() bool { return l <= Isolate }

func (l Lever) hinders() bool      { return l <= LimitContacts }
func (l Lever) actsInLayers() bool { return l <= Trace }
func (l Lever) findsCases() bool   { return l == RapidTests || l == PCRTests || l == DetectionQuota }
func (l Lever) isSupport() bool    { return l >= ShortTimeWork }

// Situation is what a measure can ask of a person on the day.
type Situation uint8

// The situations.
const (
	Always Situation = iota
	Symptomatic
	// Detected lasts from the report to the end of the infection.
	Detected
	// Positive follows a positive rapid test, true or false.
	Positive
	Traced
)

// Season makes a measure's strength rise and fall with the year, from nothing
// on the day of the year Peak to all of it half a year later.
type Season struct {
	Varies bool
	Peak   int
}

func (s Season) on(date calendar.Date) float64 {
	if !s.Varies {
		return 1
	}
	return (1 - portable.Cos(2*math.Pi*float64(date.Time().YearDay()-s.Peak)/365)) / 2
}

// Measure is one lever, pulled to some strength.
type Measure struct {
	Lever Lever
	// Targets name settings or layers. Without any, the measure acts in every
	// layer, except that isolation spares the home.
	Targets []string
	Who     population.Who
	// While limits the measure to people in a situation. Those that come from a
	// test or from tracing last for Days.
	While Situation
	Days  int
	// Order names a numeric attribute. The share that a measure reaches then
	// begins with the lowest values, so measures with one order nest.
	Order string
	// Rotate keeps different people away each day.
	Rotate bool
	Season Season
	// Strength is a share, from 0 to 1; for Vaccinate, it is doses a day.
	Strength calendar.Series
	Easing   Easing
	// Vaccine belongs to Vaccinate.
	Vaccine Vaccine
	// Surveillance belongs to the levers that look for cases.
	Surveillance Surveillance
	// Most is the number of contacts that LimitContacts leaves.
	Most int
	// Pay is the share of their wage that people get under ShortTimeWork, up to
	// Ceiling a year if that is not zero.
	Pay, Ceiling float64
	// Aid belongs to Grants and GuaranteedLoans.
	Aid Aid
	// Origin says where the measure was written, for messages.
	Origin string
}

// Aid is what small firms get, by their size, and what that may cost.
type Aid struct{ Amounts, Budgets []float64 }

// identity is equal for measures that do the same, wherever they were written.
func (m Measure) identity() string {
	m.Origin = ""
	return fmt.Sprintf("%#v", m)
}

// Vaccine describes who is vaccinated, and to what effect.
type Vaccine struct {
	// Priority lists the groups that come first, in order.
	Priority []population.Who
	// Per100k says that doses are counted per 100,000 people.
	Per100k bool
	// Willingness is the share who take a dose, and Efficacy the share of those
	// who become wholly immune.
	Willingness, Efficacy float64
	// Delay runs from the dose to immunity, which Lasts for ever if that is nil.
	Delay, Lasts *random.Distribution
}

// Policy is a named set of measures.
type Policy struct {
	Name     string
	Measures []Measure
	// identity is equal for policies that do the same under the same name.
	identity string
}

// New returns a policy.
func New(name string, measures []Measure) *Policy {
	identity := fmt.Appendf(nil, "%q", name)
	for _, measure := range measures {
		identity = append(identity, measure.identity()...)
	}
	return &Policy{name, measures, string(identity)}
}

// Same reports whether two policies have the same name and measures.
func (p *Policy) Same(other *Policy) bool { return p == other || p.identity == other.identity }

// Pulls reports whether the policy has a measure with one of some levers.
func (p *Policy) Pulls(levers ...Lever) bool {
	return slices.ContainsFunc(p.Measures, func(m Measure) bool { return slices.Contains(levers, m.Lever) })
}

// NameClash is the error for two policies that differ but share a name.
// It says where the measures of those given are written.
func NameClash(name string, policies ...*Policy) error {
	clauses := []string{strconv.Quote(name)}
	for _, p := range policies {
		if len(p.Measures) > 0 && p.Measures[0].Origin != "" {
			clauses = append(clauses, "one at "+p.Measures[0].Origin)
		}
	}
	return fmt.Errorf("two different policies are named %s; a name is a column of the results, so give each its own", strings.Join(clauses, ", "))
}

// At puts an origin, if there is one, in front of a message.
func At(origin, message string) string {
	if origin == "" {
		return message
	}
	return origin + ": " + message
}
