package contact

import (
	"slices"
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/population"
)

// Pairs is a layer in which people meet the same partners, one by one, each
// once a week.
type Pairs struct {
	Label
	Pairing population.Pairing
	// Probability is that of infection in one contact.
	Probability float64
}

// Build implements Design.
func (p *Pairs) Build(people *population.Population, boost float64) (Layer, error) {
	network, err := people.Pair(p.Pairing)
	return &pairLayer{network, p.Probability * boost}, err
}

type pairLayer struct {
	network     *population.Network
	probability float64
}

func (l *pairLayer) Includes(person population.ID) bool { return len(l.network.Of(person)) > 0 }

func (l *pairLayer) WeekdaysOf(person population.ID) (days calendar.Weekdays) {
	for _, appointment := range l.network.Of(person) {
		days = days.With(time.Weekday(appointment.Weekday))
	}
	return days
}

func (l *pairLayer) Expose(day Day, sources []population.ID, exposures []Exposure) []Exposure {
	for _, source := range sources {
		for i, appointment := range l.network.Of(source) {
			if day.holds(appointment) && day.Key.At(int(source)).At(i).Chance(l.probability) {
				exposures = append(exposures, Exposure{source, appointment.With})
			}
		}
	}
	return exposures
}

func (l *pairLayer) Meets(day Day, person population.ID) bool {
	return slices.ContainsFunc(l.network.Of(person), day.holds)
}

func (l *pairLayer) Acquaintances(day Day, person population.ID, contacts []population.ID) []population.ID {
	for _, appointment := range l.network.Of(person) {
		if day.holds(appointment) {
			contacts = append(contacts, appointment.With)
		}
	}
	return contacts
}

func (d Day) holds(appointment population.Appointment) bool {
	return appointment.Weekday == uint8(d.Weekday)
}
