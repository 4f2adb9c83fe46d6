// Package sim is the engine: it prepares a scenario and runs it day by day.
// Its parts live in the packages below, one for each concept. None of them
// knows of Starlark, files or terminals.
package sim

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/rule"
)

// Scenario is all that decides a run, apart from its seed.
type Scenario struct {
	People   *population.Population
	Contacts []contact.Design
	Course   *disease.Course
	Span     calendar.Span
	// Outbreaks include the initial infections.
	Outbreaks []Outbreak
	// Imports is the mean number of people a day who are exposed elsewhere.
	Imports calendar.Series
	Rules   []rule.Rule
}

// Model is a scenario that has been checked and indexed. Runs share it.
type Model struct {
	Scenario
	// Warnings tell of all that cannot act in the scenario.
	Warnings []string

	world     policy.World
	frame     rule.Frame
	layers    []contact.Layer
	outbreaks []outbreak
	imports   calendar.Path
	policies  []string
	// settings are the places of infection; settingOf indexes them by layer.
	settings  []string
	settingOf []int
}

// Prepare checks a scenario and builds what its runs share.
func Prepare(scenario Scenario) (*Model, error) {
	m := &Model{Scenario: scenario}
	m.world = policy.World{People: m.People, Span: m.Span, Course: m.Course}
	for _, step := range []func() error{m.buildLayers, m.prepareSeeding, m.checkPolicies, m.checkRules} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// Frame returns what rules know of the scenario.
func (m *Model) Frame() rule.Frame { return m.frame }

func (m *Model) buildLayers() error {
	m.settings = []string{outside}
	for _, design := range m.Contacts {
		label := design.Labelled()
		layer, err := design.Build(m.People)
		if err != nil {
			return fmt.Errorf("layer %q: %w", label.Name, err)
		}
		if slices.ContainsFunc(m.world.Layers, func(other policy.Layer) bool { return other.Name == label.Name }) {
			return fmt.Errorf("two layers are named %q; give each its own name, and both the same setting", label.Name)
		}
		m.layers = append(m.layers, layer)
		m.addLabel(label, layer.Includes)
	}
	return nil
}

func (m *Model) addLabel(label contact.Label, includes func(population.ID) bool) {
	m.world.Layers = append(m.world.Layers, policy.Layer{Label: label, Includes: includes})
	setting := label.Setting
	if setting == "" {
		setting = label.Name
	}
	m.settings = appendNew(m.settings, setting)
	m.settingOf = append(m.settingOf, slices.Index(m.settings, setting))
}

func (m *Model) checkPolicies() error {
	var all []policy.Offer
	earlier := map[string]*policy.Policy{}
	for _, r := range m.Rules {
		offers := r.Offers(m.Span)
		// One rule may offer several policies under a name, and choose between them.
		for _, offer := range offers {
			if other, ok := earlier[offer.Policy.Name]; ok && !other.Same(offer.Policy) {
				return policy.NameClash(other.Name)
			}
		}
		for _, offer := range offers {
			earlier[offer.Policy.Name], m.policies = offer.Policy, appendNew(m.policies, offer.Policy.Name)
		}
		all = append(all, offers...)
	}
	warnings, err := m.world.Check(all)
	m.Warnings = appendNew(m.Warnings, warnings...)
	return err
}

func (m *Model) checkRules() error {
	m.frame = rule.Frame{Span: m.Span, Regions: m.People.RegionNames, Series: append(ledger.HealthNames(), m.policies...)}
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
