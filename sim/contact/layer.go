// Package contact has the layers: the ways in which people meet.
//
// A layer proposes the infections that would happen if nobody were immune and
// no measure were in force. The day loop then strikes some out. So layers know
// nothing of measures, and a stricter policy only ever removes exposures.
package contact

import (
	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// The settings that layers can be for.
const (
	Home     = "home"
	School   = "school"
	Work     = "work"
	Leisure  = "leisure"
	Shopping = "shopping"
	Hospital = "hospital"
)

// Settings lists the settings.
func Settings() []string { return []string{Home, School, Work, Leisure, Shopping, Hospital} }

// Label is how measures and tables refer to a layer.
type Label struct {
	Name string
	// Setting may be empty.
	Setting  string
	Weekdays calendar.Weekdays
}

// Labelled returns the label; it lets a Label be embedded in a Design.
func (l Label) Labelled() Label { return l }

// Design describes a layer for any population.
type Design interface {
	Labelled() Label
	// Build multiplies the chance of infection by boost, as a variant does.
	Build(people *population.Population, boost float64) (Layer, error)
}

// Exposer answers whom infectious people expose. It is safe for concurrent use.
type Exposer interface {
	// Expose appends the exposures by sources, drawing from key.At(source).
	Expose(key random.Key, sources []population.ID, exposures []Exposure) []Exposure
}

// Layer is an Exposer whose members never change.
type Layer interface {
	Exposer
	// Includes reports whether a person can ever meet somebody in the layer.
	Includes(population.ID) bool
}

// Exposure is a contact that infects, unless something prevents it.
type Exposure struct{ Source, Target population.ID }
