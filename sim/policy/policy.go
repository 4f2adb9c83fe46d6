// Package policy has measures, and turns those in force into a day's effects.
package policy

import (
	"fmt"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
)

// Lever is what a measure does.
type Lever uint8

// The levers. Close, WorkFromHome and Isolate keep a share of people away, and
// always the same people first. The other two act on single contacts.
const (
	Close Lever = iota
	WorkFromHome
	Isolate
	ReduceContacts
	ReduceTransmission
	levers
)

func (l Lever) String() string {
	return [levers]string{"close", "work_from_home", "isolate", "reduce_contacts", "reduce_transmission"}[l]
}

func (l Lever) keepsAway() bool { return l <= Isolate }

// Measure is one lever, pulled to some strength.
type Measure struct {
	Lever Lever
	// Targets name settings or layers. Without any, the measure acts in every
	// layer, except that isolation spares the home.
	Targets []string
	Who     population.Who
	// While limits the measure to people in one of these states of health.
	While disease.State
	// Strength is a share, from 0 to 1.
	Strength calendar.Series
	// Origin says where the measure was written, for messages.
	Origin string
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
		measure.Origin = ""
		identity = fmt.Appendf(identity, "%#v", measure)
	}
	return &Policy{name, measures, string(identity)}
}

// Same reports whether two policies have the same name and measures.
func (p *Policy) Same(other *Policy) bool { return p == other || p.identity == other.identity }

// NameClash is the error for two policies that differ but share a name.
func NameClash(name string) error {
	return fmt.Errorf("two different policies are named %q; a name is a column of the results, so give each its own", name)
}

// At puts an origin, if there is one, in front of a message.
func At(origin, message string) string {
	if origin == "" {
		return message
	}
	return origin + ": " + message
}
