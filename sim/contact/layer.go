// Package contact has the layers: the ways in which people meet.
//
// A layer proposes the infections that would happen if nobody were immune and
// no measure were in force. The day loop then strikes some out. So layers know
// nothing of measures; at most, they ask who has come.
package contact

import (
	"time"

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

// chunk is how many sources a layer takes through its passes at once.
const chunk = 256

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

// Day is one day in one layer.
type Day struct {
	// Key is the source of the day's draws; a person's come from Key.At(person).
	Key     random.Key
	Weekday time.Weekday
	// Attends reports whether a person comes. It is nil if all do.
	Attends func(population.ID) bool
}

// Exposer answers whom people meet. It is safe for concurrent use.
type Exposer interface {
	// Expose appends the exposures by some infectious people.
	Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure
	// Meets reports whether a person who comes has any contact.
	Meets(day Day, person population.ID) bool
	// Acquaintances appends those whom a person could name as the day's contacts.
	Acquaintances(day Day, person population.ID, contacts []population.ID) []population.ID
}

// Layer is an Exposer whose members never change.
type Layer interface {
	Exposer
	// Includes reports whether a person can ever meet somebody in the layer.
	Includes(population.ID) bool
}

// Weekly is a Layer in which each person has their own days of the week.
type Weekly interface {
	WeekdaysOf(population.ID) calendar.Weekdays
}

// Exposure is a contact that infects, unless something prevents it.
type Exposure struct{ Source, Target population.ID }
