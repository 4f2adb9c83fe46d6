package sim

import (
	"fmt"
	"math"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// outside is the origin of seeded and imported infections.
const outside = 0

// Outbreak infects some people on one day, as far as there are susceptible ones.
type Outbreak struct {
	Count int
	Day   calendar.When
	Who   population.Who
	// Ago is for how many days they have been infected already.
	Ago float64
}

type outbreak struct {
	count, day, ago int
	who             *population.Set
	pool            *population.Pool
	strain          strain
	mutates         bool
}

func (m *Model) addOutbreak(o Outbreak, s strain, mutates bool) error {
	who, err := m.People.Select(o.Who)
	if err != nil {
		return err
	}
	pool, err := m.People.Pool(o.Who, nil)
	if err != nil {
		return err
	}
	if o.Count > pool.Len() {
		return fmt.Errorf("cannot infect %d people out of %d; lower infections to at most that", o.Count, pool.Len())
	}
	day := o.Day.Day(m.Span.Start, 0)
	if day < 0 || day >= m.Span.Days {
		m.Warnings = append(m.Warnings, fmt.Sprintf("the outbreak on %s lies outside the run (%s)", o.Day, m.Span))
	}
	m.outbreaks = append(m.outbreaks, outbreak{o.Count, day, int(math.Round(o.Ago * float64(m.steps))), who, pool, s, mutates})
	return nil
}

func (m *Model) prepareSeeding() error {
	for _, o := range m.Outbreaks {
		if err := m.addOutbreak(o, 0, false); err != nil {
			return fmt.Errorf("infections: %w", err)
		}
	}
	return m.addImports(m.Imports)
}

func (m *Model) addImports(series calendar.Series) error {
	path, err := series.Path(m.Span.Start)
	if err != nil {
		return fmt.Errorf("imports: %w", err)
	}
	if m.imports = append(m.imports, path); path.StartsAfter(m.Span.Days - 1) {
		m.Warnings = append(m.Warnings, fmt.Sprintf("imports begin after the run (%s)", m.Span))
	} else if path.EndsBefore(0) {
		m.Warnings = append(m.Warnings, fmt.Sprintf("imports end before the run (%s)", m.Span))
	} else if shortfall := path.Shortfall(m.Span, func(int) bool { return true }, false); shortfall != "" {
		m.Warnings = append(m.Warnings, "imports: "+shortfall)
	}
	return nil
}

// seed brings in the day's infections from outside.
func (r *Run) seed() {
	key := r.key.For("outside").At(r.day)
	for i, o := range r.model.outbreaks {
		if o.day == r.day && o.mutates {
			r.mutate(o, key.At(i))
		} else if o.day == r.day {
			r.breakOut(o, key.At(i).Stream())
		}
	}
	draws := key.For("imports").Stream()
	size := r.model.People.Size()
	for s, imports := range r.model.imports {
		for range draws.Next().Arrivals(min(imports.At(r.day), float64(size))) {
			r.infectFromOutside(population.ID(draws.Next().Below(size)), strain(s), 0)
		}
	}
	// Those who were infected some time ago catch up.
	r.cases.Advance(r.now().Tick())
}

// breakOut tries people in random order, each once, by a shuffle that stores
// only the places it has touched.
func (r *Run) breakOut(o outbreak, draws *random.Stream) {
	moved := map[int]int{}
	at := func(position int) int {
		if from, ok := moved[position]; ok {
			return from
		}
		return position
	}
	for tried, left := 0, o.count; left > 0 && tried < o.pool.Len(); tried++ {
		position := tried + draws.Next().Below(o.pool.Len()-tried)
		if r.infectFromOutside(o.pool.At(at(position)), o.strain, o.ago) {
			left--
		}
		moved[position] = at(tried)
	}
}

func (r *Run) infectFromOutside(person population.ID, s strain, ago int) bool {
	part := r.cases.PartOf(person)
	if !r.cases.Parts[part].Infect(person) {
		return false
	}
	r.beginCourses(part, s, outside, r.now().Tick()-ago)
	return true
}
