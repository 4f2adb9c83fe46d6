package policy

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
)

// Occasion bounds when and where a rule can order a policy. The zero value is
// any day, anywhere.
type Occasion struct {
	On      func(day int) bool
	Regions []string
}

// Offer is a policy that a rule may order.
type Offer struct {
	Policy *Policy
	Occasion
}

// Check fails if a policy names something unknown, and warns of each measure
// that can act on none of its policy's occasions. Call it once, before any run.
func (w *World) Check(offers []Offer) (warnings []string, err error) {
	occasions := map[string][]Occasion{}
	for _, offer := range offers {
		id := offer.Policy.identity
		if occasions[id] == nil {
			w.checked = append(w.checked, offer.Policy)
		}
		occasions[id] = append(occasions[id], offer.Occasion)
	}
	for _, p := range w.checked {
		more, err := w.Vet(p, occasions[p.identity]...)
		if err != nil {
			return nil, err
		}
		warnings = append(warnings, more...)
	}
	return warnings, nil
}

// Vet is Check for one policy, at any time.
func (w *World) Vet(p *Policy, occasions ...Occasion) (warnings []string, err error) {
	measures, err := w.bind(p)
	return w.warnings(p, measures, occasions), err
}

// Reading is where a measure would act, or why it could not.
type Reading struct {
	Layers    []Layer
	Obstacles []string
}

// Read returns the reading of each of a policy's measures.
func (w *World) Read(p *Policy) (readings []Reading, err error) {
	// Support without an economy is only an obstacle here, not an error.
	lenient := *w
	lenient.Support = append([]Lever{}, w.Support...)
	measures, err := lenient.bind(p)
	for _, b := range measures {
		reading := Reading{Obstacles: w.obstacles(p, b, nil)}
		for _, i := range b.layers {
			if layer := w.Layers[i]; w.anybody(func(id population.ID) bool { return b.who.Has(id) && layer.Includes(id) }) {
				reading.Layers = append(reading.Layers, layer)
			}
		}
		readings = append(readings, reading)
	}
	return readings, err
}

func (w *World) warnings(p *Policy, measures []bound, occasions []Occasion) (warnings []string) {
	for _, b := range measures {
		obstacles := w.obstacles(p, b, occasions)
		verdict := " cannot act: "
		if missing := w.missingTargets(b); len(missing) > 0 && len(missing) < len(b.Targets) {
			verdict = " cannot act everywhere: "
		}
		for _, obstacle := range obstacles {
			warnings = append(warnings, subject(p, *b.Measure)+verdict+obstacle)
		}
		if b.reports() && w.Course.Detection.Expected {
			warnings = append(warnings, subject(p, *b.Measure)+": the cases that it finds do not add to incidence, since the disease has detection_noise = False")
		}
		needed := func(day int) bool {
			return slices.ContainsFunc(occasions, func(o Occasion) bool { return o.On == nil || o.On(day) })
		}
		if shortfall := b.strength.Shortfall(w.Span, needed, b.Lever != Vaccinate); shortfall != "" && obstacles == nil {
			warnings = append(warnings, subject(p, *b.Measure)+": "+shortfall)
		}
		for _, limit := range []calendar.Path{b.limits.Supply, b.limits.Capacity} {
			if shortfall := limit.Shortfall(w.Span, needed, true); shortfall != "" {
				warnings = append(warnings, subject(p, *b.Measure)+": "+shortfall)
			}
		}
	}
	return warnings
}

func (w *World) missingTargets(b bound) []string {
	return slices.DeleteFunc(slices.Clone(b.Targets), func(target string) bool {
		return slices.ContainsFunc(w.Layers, func(l Layer) bool { return l.answersTo(target) && w.anybody(l.Includes) })
	})
}

func (w *World) obstacles(with *Policy, b bound, occasions []Occasion) (obstacles []string) {
	if b.Lever == ReduceShopping && b.layers == nil {
		return []string{`the scenario has no economy with shops; for contacts alone, use reduce_contacts`}
	}
	for _, target := range w.missingTargets(b) {
		obstacles = append(obstacles, fmt.Sprintf("nobody meets in a layer for %q in this scenario", target))
	}
	if obstacles != nil {
		return obstacles
	}
	switch {
	case b.Lever.isSupport() && !slices.Contains(w.Support, b.Lever):
		return []string{"the scenario has no economy with a counterpart to it"}
	case b.Lever == LimitContacts && b.layers == nil, b.Lever == ReduceOutings && !slices.ContainsFunc(w.Layers, func(l Layer) bool { return l.Outing }):
		return []string{"it needs layers of places; in others, use reduce_contacts"}
	case b.Lever == WorkFromHome && b.layers == nil:
		return []string{"no work there can be done from home"}
	case b.layers == nil && b.Lever.actsInLayers():
		return []string{"the scenario has no layer for it"}
	case b.who.Empty():
		return []string{"nobody is in the group that it is aimed at"}
	case b.strength.StartsAfter(w.Span.Days - 1):
		return []string{fmt.Sprintf("its series begins after the run (%s)", w.Span)}
	case b.strength.EndsBefore(0):
		return []string{fmt.Sprintf("its series is back at zero before the run (%s)", w.Span)}
	case !w.Course.HasSymptoms() && w.needsSymptoms(with, b.Measure):
		return []string{"nobody has symptoms in this disease"}
	case b.While == Detected && !w.detects(with):
		return []string{"no case is detected in this disease"}
	case b.While == Positive && !w.pulls(with, RapidTests):
		return []string{"nobody takes rapid tests in this scenario"}
	case (b.While == Traced || b.Surveillance.Rapid.Prompt == Contact) && !w.pulls(with, Trace):
		return []string{"nobody is traced in this scenario"}
	case b.who != nil && !w.reaches(b, Occasion{}):
		return []string{"nobody in the group that it is aimed at meets others there"}
	}
	// A rule without any day has its own warning, and a strength of 0 is meant.
	occasions = slices.DeleteFunc(slices.Clone(occasions), func(o Occasion) bool { return !w.anyDay(o, func(int) bool { return true }) })
	if len(occasions) == 0 || !w.anyDay(Occasion{}, func(day int) bool { return b.strength.At(day) > 0 }) {
		return nil
	}
	if !slices.ContainsFunc(occasions, func(o Occasion) bool { return w.anyDay(o, func(day int) bool { return w.actsOn(b, day) }) }) {
		return []string{"on the days of its rule, its strength is zero or nobody meets there"}
	}
	if b.who != nil && !slices.ContainsFunc(occasions, func(o Occasion) bool { return w.reaches(b, o) }) {
		return []string{"nobody in the group that it is aimed at lives in the regions of its rule"}
	}
	return nil
}

// pulls reports whether a policy, or any of the scenario's, has one of some levers.
func (w *World) pulls(p *Policy, levers ...Lever) bool {
	return p.Pulls(levers...) || slices.ContainsFunc(w.checked, func(other *Policy) bool { return other.Pulls(levers...) })
}

func (w *World) detects(p *Policy) bool {
	reports := func(p *Policy) bool { return slices.ContainsFunc(p.Measures, Measure.reports) }
	return w.Course.Detection.Share > 0 || reports(p) || slices.ContainsFunc(w.checked, reports)
}

// needsSymptoms reports whether nothing but symptoms brings a measure to bear.
func (w *World) needsSymptoms(with *Policy, m *Measure) bool {
	if m.Lever == PCRTests {
		return m.Surveillance.PCR.Background == 0 && !w.pulls(with, RapidTests, Trace)
	}
	return m.While == Symptomatic || m.Surveillance.Rapid.Prompt == Symptoms && !m.Surveillance.Rapid.Intuition
}

func (w *World) actsOn(b bound, day int) bool {
	return b.strength.At(day) > 0 && w.inLayer(b, func(l Layer) bool { return l.Weekdays.Includes(w.Span.Date(day)) })
}

func (w *World) reaches(b bound, o Occasion) bool {
	return w.anybody(func(id population.ID) bool {
		return b.who.Has(id) && w.inLayer(b, func(l Layer) bool { return l.Includes(id) }) &&
			(o.Regions == nil || slices.Contains(o.Regions, w.People.RegionNames[w.People.Region[id]]))
	})
}

// inLayer reports whether something holds in one of a measure's layers, if it
// needs any.
func (w *World) inLayer(b bound, holds func(Layer) bool) bool {
	return !b.Lever.actsInLayers() || slices.ContainsFunc(b.layers, func(i int) bool { return holds(w.Layers[i]) })
}

func (w *World) anybody(is func(population.ID) bool) bool {
	for id := range population.ID(w.People.Size()) {
		if is(id) {
			return true
		}
	}
	return false
}

func (w *World) anyDay(o Occasion, is func(day int) bool) bool {
	for day := range w.Span.Days {
		if (o.On == nil || o.On(day)) && is(day) {
			return true
		}
	}
	return false
}
