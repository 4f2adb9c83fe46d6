package policy

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// World is what measures act on.
type World struct {
	People *population.Population
	Span   calendar.Span
	// Steps is how many make a day.
	Steps  int
	Course *disease.Course
	Layers []Layer
	// Support lists the levers that the economy answers to; it is nil without one.
	Support []Lever
	// Series names the daily series, which no policy can be named like.
	Series []string

	checked   []*Policy
	reactions []bound
}

// Layer is what measures need to know of a layer.
type Layer struct {
	contact.Label
	// Includes reports whether a person can ever meet somebody in it.
	Includes func(population.ID) bool
	// Shop says that coming to the layer is a purchase in the economy.
	Shop bool
	// Places says that the layer knows who is there, and Outing that they may
	// have chosen to come. OnSite says that its work cannot be done from home.
	Places, Outing, OnSite bool
	// Nominal says that nobody meets in it: it only carries measures to an economy.
	Nominal bool
}

func (l Layer) answersTo(target string) bool { return l.Name == target || l.Setting == target }

func (l Layer) yieldsTo(lever Lever) bool {
	return (lever != WorkFromHome || !l.OnSite) && (lever != LimitContacts || l.Places)
}

// bound is a measure, with its names looked up in a world.
type bound struct {
	*Measure
	layers   []int
	who      *population.Set
	strength calendar.Path
	queue    *population.Queue
	ranking  *population.Ranking
	limits   Limits
	// tieBreak orders the measures whose draws go by their place among the day's.
	tieBreak string
	// spontaneous says that no rule ordered it.
	spontaneous bool
}

var reservedNames = []string{"run", "day", "date", "weekday", "region", "population", "national"}

func (w *World) bind(p *Policy) ([]bound, error) {
	if slices.Contains(w.Series, p.Name) || slices.Contains(reservedNames, p.Name) {
		return nil, fmt.Errorf("a policy cannot be named %q, since the results have such a column; choose another name", p.Name)
	}
	measures := make([]bound, len(p.Measures))
	for i, m := range p.Measures {
		b := bound{Measure: &p.Measures[i]}
		if m.Lever.findsCases() || m.Lever == Trace || m.Lever >= Grants {
			b.tieBreak = m.identity()
		}
		var errs [6]error
		b.layers, errs[0] = w.findLayers(m)
		b.who, errs[1] = w.People.Select(m.Who)
		b.strength, errs[2] = m.Strength.Path(w.Span.Start)
		b.limits, errs[4] = m.Surveillance.limits(w)
		if m.Order != "" {
			b.ranking, errs[5] = w.People.Rank(m.Order)
		}
		switch {
		case m.Lever == Vaccinate:
			b.queue, errs[3] = w.People.Queue(m.Who, m.Vaccine.Priority)
		case m.Lever.isSupport() && w.Support == nil:
			errs[3] = errors.New("the scenario has no economy that this could support; give it one with economy = ..., or drop the measure")
		}
		if m.Lever == Trace && !w.detects(p) {
			errs[3] = errors.New("tracing starts from reported cases, but none are detected; give the disease a share detected, or add pcr_tests")
		}
		if err := cmp.Or(errs[:]...); err != nil {
			return nil, fmt.Errorf("%s: %w", subject(p, m), err)
		}
		measures[i] = b
	}
	return measures, nil
}

// BindReactions tells the world what people do of their own accord, and warns of
// what cannot act. The measures must name only settings and groups that exist.
func (w *World) BindReactions(measures []Measure) (warnings []string) {
	for i, m := range measures {
		b := bound{Measure: &measures[i], spontaneous: true}
		b.layers, _ = w.findLayers(m)
		b.who, _ = w.People.Select(m.Who)
		if w.reactions = append(w.reactions, b); b.layers == nil {
			warnings = append(warnings, fmt.Sprintf("%s cannot act: the scenario has no layer for %s", m.Origin, strings.Join(m.Targets, " or ")))
		}
	}
	return warnings
}

func subject(p *Policy, m Measure) string {
	return At(m.Origin, fmt.Sprintf("%s in policy %q", m.Lever, p.Name))
}

func (w *World) findLayers(m Measure) (layers []int, err error) {
	switch {
	case !m.Lever.actsInLayers():
		return nil, nil
	case m.Lever == ReduceShopping:
		return w.findShops(m.Targets)
	}
	names := contact.Settings()
	for i, layer := range w.Layers {
		if !slices.Contains(names, layer.Name) {
			names = append(names, layer.Name)
		}
		aimedAt := slices.ContainsFunc(m.Targets, layer.answersTo) || m.Targets == nil && (m.Lever != Isolate || layer.Setting != contact.Home)
		// Who leaves any layer of work to work from home does so for the economy too.
		follows := layer.Nominal && m.Lever == WorkFromHome && slices.ContainsFunc(layers, func(i int) bool { return w.Layers[i].Setting == contact.Work && !w.Layers[i].Places })
		if follows || aimedAt && layer.yieldsTo(m.Lever) {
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

func (w *World) findShops(sectors []string) (layers []int, err error) {
	var names []string
	for i, layer := range w.Layers {
		if layer.Shop {
			if names = append(names, layer.Name); sectors == nil || slices.Contains(sectors, layer.Name) {
				layers = append(layers, i)
			}
		}
	}
	for _, sector := range sectors {
		if names != nil && !slices.Contains(names, sector) {
			return nil, suggest.Unknown("sector with shops", sector, names)
		}
	}
	return layers, nil
}
