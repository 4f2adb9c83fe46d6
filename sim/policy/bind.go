package policy

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// World is what measures act on.
type World struct {
	People *population.Population
	Span   calendar.Span
	Course *disease.Course
	Layers []Layer

	checked []*Policy
}

// Layer is what measures need to know of a layer.
type Layer struct {
	contact.Label
	// Includes reports whether a person can ever meet somebody in it.
	Includes func(population.ID) bool
}

func (l Layer) answersTo(target string) bool { return l.Name == target || l.Setting == target }

// bound is a measure, with its names looked up in a world.
type bound struct {
	lever    Lever
	layers   []int
	who      *population.Set
	while    disease.State
	strength calendar.Path
}

var reservedNames = []string{"run", "day", "date", "weekday", "region", "population", "national"}

func (w *World) bind(p *Policy) ([]bound, error) {
	if slices.Contains(ledger.HealthNames(), p.Name) || slices.Contains(reservedNames, p.Name) {
		return nil, fmt.Errorf("a policy cannot be named %q, since the results have such a column; choose another name", p.Name)
	}
	measures := make([]bound, len(p.Measures))
	for i, m := range p.Measures {
		b := bound{lever: m.Lever, while: m.While}
		var errs [3]error
		b.layers, errs[0] = w.findLayers(m)
		b.who, errs[1] = w.People.Select(m.Who)
		b.strength, errs[2] = m.Strength.Path(w.Span.Start)
		if err := errors.Join(errs[:]...); err != nil {
			return nil, fmt.Errorf("%s: %w", subject(p, m), err)
		}
		measures[i] = b
	}
	return measures, nil
}

func subject(p *Policy, m Measure) string {
	return At(m.Origin, fmt.Sprintf("%s in policy %q", m.Lever, p.Name))
}

func (w *World) findLayers(m Measure) (layers []int, err error) {
	names := contact.Settings()
	for i, layer := range w.Layers {
		if !slices.Contains(names, layer.Name) {
			names = append(names, layer.Name)
		}
		if slices.ContainsFunc(m.Targets, layer.answersTo) || m.Targets == nil && (m.Lever != Isolate || layer.Setting != contact.Home) {
			layers = append(layers, i)
		}
	}
	for _, target := range m.Targets {
		if !slices.Contains(names, target) {
			return nil, suggest.Unknown("setting or layer", target, names)
		}
	}
	return layers, nil
}
