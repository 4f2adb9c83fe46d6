// Package places has the layers in which people meet whoever is there. They
// differ from other layers in that everybody is in one place at a time: who is
// kept from work is at home, and who goes out is not.
package places

import (
	"fmt"
	"time"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

const week = 7

// Kind describes one kind of place. Its setting says what Who come for: they
// live at home, learn at school, and are guests elsewhere if it has an Appeal.
// A hospital takes all patients.
type Kind struct {
	contact.Label
	Who population.Who
	// Staff, if set, are dealt evenly to the places.
	Staff *population.Who
	// There is a place for each Size of staff or, if that is zero, for each OnePer people.
	Size, OnePer float64
	// Hours has, by weekday, the weight of each step in the staff's rosters. The
	// place is shut where that is zero. Without any, it is always open.
	Hours [week][]float64
	// Shifts is how many one works a week, each on another day; zero for all.
	Shifts int
	// Remote says that the work can be done from home.
	Remote    bool
	ClassSize int

	// Appeal weighs one place, one friend or staying at home, when people make plans.
	Appeal *population.ByAge
	// Favourites is how many of the places, or friends, a person has.
	Favourites *random.Distribution
	// Friends makes the layer one of visits, wherever the friend is.
	Friends bool
	// Spread is the standard deviation of the factors by which places, and a
	// person's liking for them, differ.
	Spread float64
	// Capacity, if not zero, scales the chance of infection by the crowd over it.
	// Limit, if not zero, is how many guests are let in.
	Capacity, Limit int

	// At home, children under CareBelow go out only with a housemate, and keep one
	// at home when they cannot go to school.
	CareBelow    int
	SickStayHome bool

	// Contacts is the most people whom one meets in a step.
	Contacts int
	// Probability is that of infection in one contact.
	Probability float64
}

func (k *Kind) isHome() bool { return k.Setting == contact.Home }

// HasGuests reports whether people choose to come, to a place or to a friend.
func (k *Kind) HasGuests() bool { return k.Appeal != nil && !k.isHome() }

func (k *Kind) steps() (steps int) {
	for _, day := range k.Hours {
		steps = max(steps, len(day))
	}
	return steps
}

// Steps returns the steps of a day that suit some places and a disease.
func Steps(kinds []*Kind, ofDisease int) (int, error) {
	var first *Kind
	for _, k := range kinds {
		if first == nil && k.steps() > 0 {
			first = k
		} else if k.steps() > 0 && k.steps() != first.steps() {
			return 0, fmt.Errorf("the hours of %q divide a day into %d, and those of %q into %d; give both lists the same length",
				first.Name, first.steps(), k.Name, k.steps())
		}
	}
	switch {
	case first == nil:
		return ofDisease, nil
	case first.steps()%ofDisease != 0:
		return 0, fmt.Errorf("the hours of %q divide a day into %d, but the disease has steps_per_day = %d; make them agree", first.Name, first.steps(), ofDisease)
	}
	return first.steps(), nil
}

// slots is a set of the week's steps.
type slots uint64

func slot(day time.Weekday, step, steps int) slots { return 1 << (int(day)*steps + step) }

func wholeDay(day time.Weekday, steps int) slots {
	return slot(day, steps, steps) - slot(day, 0, steps)
}

func (k *Kind) weight(day time.Weekday, step int) float64 {
	switch {
	case k.steps() == 0:
		return 1
	case k.Hours[day] == nil:
		return 0
	}
	return k.Hours[day][step]
}

func (k *Kind) opening(steps int) (open slots) {
	for day := range time.Weekday(week) {
		for step := range steps {
			if k.weight(day, step) > 0 {
				open |= slot(day, step, steps)
			}
		}
	}
	return open
}
