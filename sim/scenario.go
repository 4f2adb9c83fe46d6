// Package sim is the engine: it prepares a scenario and runs it day by day.
// Its parts live in the packages below, one for each concept. None of them
// knows of Starlark, files or terminals. They serve package builtins and may
// change with any release; other programs embed cordon through package interp.
package sim

import (
	"context"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/internal/surveillance"
	"github.com/cordon-sim/cordon/sim/internal/vaccine"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/rule"
)

// Scenario is all that decides a run, apart from its seed.
type Scenario struct {
	People   *population.Population
	Contacts []contact.Design
	Places   []*places.Kind
	Course   *disease.Course
	Span     calendar.Span
	// Outbreaks include the initial infections.
	Outbreaks []Outbreak
	// Imports is the mean number of people a day who are exposed elsewhere.
	Imports  calendar.Series
	Variants []Variant
	// History is nil for a run that starts from nothing.
	History *History
	// Economy may be nil.
	Economy economy.Design
	Rules   []rule.Rule
}

// Model is a scenario that has been checked and indexed. Runs share it.
type Model struct {
	Scenario
	// Warnings tell of all that cannot act in the scenario.
	Warnings []string

	// steps is how many make a day, and course is counted in them.
	steps  int
	course *disease.Course
	world  policy.World
	frame  rule.Frame
	// boosts has each strain's factor on transmission, and layers each strain's
	// layers. Those of places, then of the economy, follow them in the world.
	boosts  []float64
	layers  [][]contact.Exposer
	plan    *places.Plan
	economy *economy.Settled
	history *history
	// These say that some rule is known to order vaccines, or tests and tracing.
	vaccinates, searches bool
	outbreaks            []outbreak
	// imports has each strain's.
	imports  []calendar.Path
	policies []string
}

// Prepare checks a scenario and builds what its runs share. Only an economy
// takes long enough to report progress.
func Prepare(ctx context.Context, scenario Scenario, progress func(done, total int)) (m *Model, err error) {
	m = &Model{Scenario: scenario, world: policy.World{Span: scenario.Span, Course: scenario.Course, Series: ledger.HealthNames()}}
	if err := m.preparePlaces(); err != nil {
		return nil, err
	}
	if m.Economy != nil {
		if m.economy, err = m.Economy.Settle(ctx, economy.Ground{People: m.People, Span: m.Span, Course: m.Course, Places: m.plan}, progress); err != nil {
			return nil, err
		}
		m.People, m.world.Support = m.economy.People, m.economy.Support
		if m.addSeries(m.economy.Series...); m.economy.Caveat != "" {
			m.Warnings = append(m.Warnings, "the economy's data are "+m.economy.Caveat+": they describe no real country, so use its figures only to compare scenarios")
		}
	}
	m.world.People = m.People
	for _, step := range []func() error{m.prepareSeeding, m.prepareHistory, m.prepareVariants, m.buildLayers, m.checkPolicies, m.checkRules} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Frame returns what rules know of the scenario.
func (m *Model) Frame() rule.Frame { return m.frame }

// LayerNames lists the layers in which people meet, the economy's included.
func (m *Model) LayerNames() (names []string) {
	for _, layer := range m.world.Layers {
		names = append(names, layer.Name)
	}
	return names
}

// addSeries reports whether all the names are new.
func (m *Model) addSeries(names ...string) bool {
	before := len(m.world.Series)
	m.world.Series = appendNew(m.world.Series, names...)
	return len(m.world.Series) == before+len(names)
}

// origins names where infections can happen: outside, then in each layer.
func (m *Model) origins(name func(policy.Layer) string) []string {
	names := []string{"outside"}
	for _, layer := range m.world.Layers {
		names = append(names, name(layer))
	}
	return names
}

// preparePlaces also settles the steps of a day, which places or the disease can divide.
func (m *Model) preparePlaces() (err error) {
	if m.steps, err = places.Steps(m.Places, m.Course.Steps); err != nil {
		return err
	}
	m.course, m.world.Steps = m.Course.In(m.steps), m.steps
	if len(m.Places) > 0 {
		m.plan, err = places.NewPlan(m.Places, m.People, m.steps)
		m.addSeries(places.Series()...)
	}
	return err
}

func (m *Model) buildLayers() error {
	m.layers = make([][]contact.Exposer, len(m.boosts))
	var layers []policy.Layer
	for _, design := range m.Contacts {
		if groups, ok := design.(*contact.Groups); ok && m.economy != nil && groups.By != "" && groups.By == m.economy.Supersedes {
			continue
		}
		for s, boost := range m.boosts {
			layer, err := design.Build(m.People, boost)
			if err != nil {
				return fmt.Errorf("layer %q: %w", design.Labelled().Name, err)
			}
			if m.layers[s] = append(m.layers[s], layer); s == 0 {
				layers = append(layers, policy.Layer{Label: design.Labelled(), Includes: layer.Includes})
			}
		}
	}
	if m.plan != nil {
		layers = append(layers, m.plan.Layers()...)
	}
	if m.economy != nil {
		layers = append(layers, m.economy.Layers...)
	}
	for _, layer := range layers {
		if slices.Contains(m.LayerNames(), layer.Name) {
			return fmt.Errorf("two layers are named %q; give each its own name, and both the same setting", layer.Name)
		}
		m.world.Layers = append(m.world.Layers, layer)
	}
	return nil
}

func (m *Model) checkPolicies() error {
	var all []policy.Offer
	earlier := map[string]*policy.Policy{}
	for _, r := range m.Rules {
		offers := r.Offers(m.Span)
		// One rule may offer several policies under a name, and choose between them.
		for _, offer := range offers {
			if other, ok := earlier[offer.Policy.Name]; ok && !other.Same(offer.Policy) {
				return policy.NameClash(other.Name, other, offer.Policy)
			}
		}
		for _, offer := range offers {
			earlier[offer.Policy.Name], m.policies = offer.Policy, appendNew(m.policies, offer.Policy.Name)
			m.vaccinates = m.vaccinates || offer.Policy.Pulls(policy.Vaccinate)
			m.searches = m.searches || offer.Policy.Pulls(surveillance.Levers()...)
		}
		all = append(all, offers...)
	}
	if m.vaccinates {
		m.addSeries(vaccine.Series()...)
	}
	if m.searches {
		m.addSeries(surveillance.Series()...)
	}
	if m.economy != nil {
		m.Warnings = appendNew(m.Warnings, m.world.BindReactions(m.economy.Reactions)...)
	}
	warnings, err := m.world.Check(all)
	m.Warnings = appendNew(m.Warnings, warnings...)
	return err
}

func (m *Model) checkRules() error {
	m.frame = rule.NewFrame(m.Span, m.People.RegionNames, slices.Concat(m.world.Series, m.policies))
	hospital, icu := m.course.Beds(m.People.Size())
	m.frame.People, m.frame.Beds = m.People.Size(), map[string]float64{"hospital": hospital, "icu": icu}
	for _, r := range m.Rules {
		warnings, err := r.Check(m.frame)
		if err != nil {
			return err
		}
		m.Warnings = appendNew(m.Warnings, warnings...)
	}
	return nil
}

func appendNew(list []string, items ...string) []string {
	for _, item := range items {
		if !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}
