package sim

import (
	"cmp"
	"fmt"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// MostVariants bounds the variants of a scenario.
const MostVariants = 100

// Variant is a further strain. It has the same course, and any infection gives
// immunity against all.
type Variant struct {
	Name string
	// Outbreak is how it first appears.
	Outbreak
	// Mutates turns cases that can still infect into its first ones, as far as
	// there are any, instead of infecting the susceptible.
	Mutates bool
	// Imports is the mean number of people a day who are exposed to it elsewhere.
	Imports calendar.Series
	// Transmission multiplies the chance of infection in each contact.
	Transmission float64
}

// strain is 0 for the original, and then counts the variants.
type strain uint8

func (v Variant) gauge() string { return v.Name + "_share" }

func (m *Model) prepareVariants() error {
	m.boosts = []float64{1}
	for i, v := range m.Variants {
		if !m.addSeries(v.gauge()) {
			return fmt.Errorf("two variants are named %q; give each its own name", v.Name)
		}
		if err := cmp.Or(m.addOutbreak(v.Outbreak, strain(i+1), v.Mutates), m.addImports(v.Imports)); err != nil {
			return fmt.Errorf("variant %q: %w", v.Name, err)
		}
		m.boosts = append(m.boosts, v.Transmission)
	}
	return nil
}

func (r *Run) mutate(o outbreak, key random.Key) {
	carriers := r.cases.Carriers()
	random.Shuffle(key, carriers)
	left := o.count
	for _, person := range carriers {
		if left > 0 && o.who.Has(person) {
			r.strains[person] = o.strain
			left--
		}
	}
}

// carrying returns those of a part's spreaders who have a strain.
func (r *Run) carrying(s strain, out *outbox) []population.ID {
	if r.strains == nil {
		return out.spreaders
	}
	out.sources = out.sources[:0]
	for _, person := range out.spreaders {
		if r.strains[person] == s {
			out.sources = append(out.sources, person)
		}
	}
	return out.sources
}

// recordVariants sets each variant's share of the day's infections.
func (r *Run) recordVariants(day int) {
	all, byStrain := 0, make([]int, len(r.model.boosts))
	for _, out := range r.outboxes {
		for s, count := range out.newByStrain {
			all, byStrain[s] = all+count, byStrain[s]+count
		}
		clear(out.newByStrain)
	}
	for i, v := range r.model.Variants {
		r.ledger.Gauges.Set(v.gauge(), day, float64(byStrain[i+1])/float64(max(all, 1)))
	}
}
