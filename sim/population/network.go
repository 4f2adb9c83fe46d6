package population

import (
	"fmt"
	"time"

	"github.com/cordon-sim/cordon/sim/random"
)

// Pairing describes weekly appointments between two people. They depend on the
// population's seed and on Name.
type Pairing struct {
	Name string
	Who  Who
	// Slots are the weekdays of the week's possible appointments. Somebody who
	// wants n Partners enters each with probability n over their number.
	Slots    []time.Weekday
	Partners *random.Distribution
	// WithinRegion is the share of entrants who are paired in their own region.
	WithinRegion float64
}

// Appointment is a weekly meeting, from one side.
type Appointment struct {
	With    ID
	Weekday uint8
}

// Network has everybody's appointments.
type Network struct {
	start        []int32
	appointments []Appointment
}

// Of returns a person's appointments.
func (n *Network) Of(person ID) []Appointment {
	return n.appointments[n.start[person]:n.start[person+1]]
}

// Pair makes the appointments.
func (p *Population) Pair(pairing Pairing) (*Network, error) {
	set, err := p.Select(pairing.Who)
	if err != nil {
		return nil, err
	}
	return p.networks.Get(fmt.Sprintf("%#v", pairing), func() (*Network, error) {
		var owners []int32
		var unsorted []Appointment
		key := p.Key("pairs").For(pairing.Name)
		// pairUp returns whoever is left over.
		pairUp := func(key random.Key, entrants []ID, day time.Weekday) []ID {
			random.Shuffle(key, entrants)
			for ; len(entrants) >= 2; entrants = entrants[2:] {
				owners = append(owners, int32(entrants[0]), int32(entrants[1]))
				unsorted = append(unsorted, Appointment{entrants[1], uint8(day)}, Appointment{entrants[0], uint8(day)})
			}
			return entrants
		}
		distant := make([][]ID, len(pairing.Slots))
		for r := range p.RegionNames {
			local := make([][]ID, len(pairing.Slots))
			for id := p.regionStart[r]; id < p.regionStart[r+1]; id++ {
				if !set.Has(id) {
					continue
				}
				draws := key.At(int(id))
				wanted := float64(pairing.Partners.Draw(draws)) / float64(len(pairing.Slots))
				for slot := range draws.For("slots").Successes(len(pairing.Slots), wanted) {
					if draws.At(slot).Chance(pairing.WithinRegion) {
						local[slot] = append(local[slot], id)
					} else {
						distant[slot] = append(distant[slot], id)
					}
				}
			}
			for slot, day := range pairing.Slots {
				distant[slot] = append(distant[slot], pairUp(key.For("local").At(r).At(slot), local[slot], day)...)
			}
		}
		for slot, day := range pairing.Slots {
			pairUp(key.For("distant").At(slot), distant[slot], day)
		}
		sorted := sortInto(p.Size(), owners)
		network := &Network{sorted.start, make([]Appointment, len(unsorted))}
		for i := range network.appointments {
			network.appointments[i] = unsorted[sorted.At(i)]
		}
		return network, nil
	})
}
