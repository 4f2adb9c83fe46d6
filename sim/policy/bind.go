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
	Layers []contact.Label
	// Deserted marks the layers in which nobody meets.
	Deserted []bool
}

// bound is a measure, with its names looked up in a world.
type bound struct {
	lever    Lever
	layers   []int
	who      *population.Set
	while    disease.State
	strength calendar.Path
}

// Check fails if a policy names something unknown, and warns of each measure
// that cannot act in the world.
func (w *World) Check(p *Policy) (warnings []string, err error) {
	_, warnings, err = w.bind(p)
	return warnings, err
}

func (w *World) bind(p *Policy) (measures []bound, warnings []string, err error) {
	if slices.Contains(ledger.HealthNames(), p.Name) || slices.Contains(reservedNames, p.Name) {
		return nil, nil, fmt.Errorf("a policy cannot be named %q, since the results have such a column; choose another name", p.Name)
	}
	for _, measure := range p.Measures {
		subject := At(measure.Origin, fmt.Sprintf("%s in policy %q", measure.Lever, p.Name))
		b, obstacles, err := w.bindMeasure(measure)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", subject, err)
		}
		for _, obstacle := range obstacles {
			warnings = append(warnings, subject+" cannot act: "+obstacle)
		}
		measures = append(measures, b)
	}
	return measures, warnings, nil
}

var reservedNames = []string{"run", "day", "date", "weekday", "region", "population", "national"}

func (w *World) bindMeasure(m Measure) (b bound, obstacles []string, err error) {
	b = bound{lever: m.Lever, while: m.While}
	var errs [3]error
	b.layers, obstacles, errs[0] = w.findLayers(m)
	b.who, errs[1] = w.People.Select(m.Who)
	b.strength, errs[2] = m.Strength.Path(w.Span.Start)
	if b.who.Empty() {
		obstacles = append(obstacles, "nobody is in the group that it is aimed at")
	}
	if b.strength.StartsAfter(w.Span.Days - 1) {
		obstacles = append(obstacles, fmt.Sprintf("its series begins after the run (%s)", w.Span))
	}
	if b.strength.EndsBefore(0) {
		obstacles = append(obstacles, fmt.Sprintf("its series is back at zero before the run (%s)", w.Span))
	}
	if m.While == disease.Symptomatic && !w.Course.HasSymptoms() {
		obstacles = append(obstacles, "nobody has symptoms in this disease")
	}
	if m.While == disease.Detected && w.Course.Detection.Share == 0 {
		obstacles = append(obstacles, "no case is detected in this disease")
	}
	return b, obstacles, errors.Join(errs[:]...)
}

func (w *World) findLayers(m Measure) (layers []int, obstacles []string, err error) {
	names := contact.Settings()
	for i, label := range w.Layers {
		if !slices.Contains(names, label.Name) {
			names = append(names, label.Name)
		}
		named := slices.Contains(m.Targets, label.Name) || slices.Contains(m.Targets, label.Setting)
		if named || m.Targets == nil && (m.Lever != Isolate || label.Setting != contact.Home) {
			layers = append(layers, i)
		}
	}
	if m.Targets == nil && layers == nil {
		obstacles = append(obstacles, "the scenario has no layer for it")
	}
	for _, target := range m.Targets {
		if !slices.Contains(names, target) {
			return nil, nil, suggest.Unknown("setting or layer", target, names)
		}
		if !slices.ContainsFunc(layers, func(i int) bool {
			return !w.Deserted[i] && (w.Layers[i].Name == target || w.Layers[i].Setting == target)
		}) {
			obstacles = append(obstacles, fmt.Sprintf("nobody meets in a layer for %q in this scenario", target))
		}
	}
	return layers, obstacles, nil
}
