package sectors

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/population"
)

// fewestFirms is the least number in a sector that still makes a market.
const fewestFirms = 5

// A person's role is the index of their sector, or one of these.
const (
	dependant = math.MaxUint8 - iota
	pensioner
	// MostSectors bounds the number of sectors.
	MostSectors = 16
)

func takesPart(people *population.Population, id population.ID) bool {
	return people.Age[id] >= population.AdultAge || people.Occupation[id] == population.Worker
}

// roles gives the workers their sectors, and returns all that the economy needs to know of the people.
func (r *Rules) roles(given *population.Population) (*population.Population, []uint8, error) {
	var names []string
	var shares []float64
	for _, sector := range r.Sectors {
		names, shares = append(names, sector.Name), append(shares, sector.Workforce)
	}
	people, sectorOf, err := economy.Employ(given, names, shares, r.Seed)
	if err != nil {
		return nil, nil, err
	}
	roles, workers := make([]uint8, people.Size()), make([]int, len(names))
	for id, k := range sectorOf {
		switch {
		case !takesPart(people, population.ID(id)):
			roles[id] = dependant
		case k < 0:
			roles[id] = pensioner
		default:
			roles[id] = uint8(k)
			workers[k]++
		}
	}
	scarcest, needed := slices.Index(workers, slices.Min(workers)), math.Ceil(fewestFirms*r.FirmSize/(1-openingUnemployment))
	if have := float64(workers[scarcest]); have < needed {
		fix := "give the population workers in it"
		if have > 0 {
			fix = fmt.Sprintf("raise the population to about %.0f, or lower firm_size", 100*math.Ceil(needed/(have-0.5)*float64(people.Size())/100))
		}
		return nil, nil, fmt.Errorf("the economy is too small to staff its firms: %s has %.0f workers, but %d firms need %.0f; %s",
			names[scarcest], have, fewestFirms, needed, fix)
	}
	return people, roles, nil
}
