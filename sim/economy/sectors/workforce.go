package sectors

import (
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// sectorAttribute is the attribute that names a worker's sector, for life.
const sectorAttribute = "sector"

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

// withSectors gives each worker a sector, unless the population has them already.
func (r *Rules) withSectors(people *population.Population) *population.Population {
	if _, has := people.Attribute(sectorAttribute); has {
		return people
	}
	var names []string
	var shares []float64
	for _, sector := range r.Sectors {
		names, shares = append(names, sector.Name), append(shares, sector.Workforce)
	}
	return people.Extend(fmt.Sprintf("%q %v %d", names, shares, r.Seed), func() population.Attribute {
		var workers []int
		for id, occupation := range people.Occupation {
			if occupation == population.Worker {
				workers = append(workers, id)
			}
		}
		random.Shuffle(random.Seed(r.Seed).For("sectors"), workers)
		codes := slices.Repeat([]int32{-1}, people.Size())
		for k, count := range population.Apportion(len(workers), shares) {
			for _, id := range workers[:count] {
				codes[id] = int32(k)
			}
			workers = workers[count:]
		}
		return population.Attribute{Name: sectorAttribute, Levels: names, Codes: codes}
	})
}

// roles returns all that the economy needs to know of the people.
func (r *Rules) roles(people *population.Population) ([]uint8, error) {
	attribute, _ := people.Attribute(sectorAttribute)
	var names []string
	for _, sector := range r.Sectors {
		names = append(names, sector.Name)
	}
	roles, workers := make([]uint8, people.Size()), make([]int, len(names))
	for id := range roles {
		switch code := attribute.Codes[id]; {
		case !takesPart(people, population.ID(id)):
			roles[id] = dependant
		case people.Occupation[id] != population.Worker:
			roles[id] = pensioner
		case code < 0:
			return nil, fmt.Errorf("some workers have no %s; give the attribute to all workers, or leave it to the economy", sectorAttribute)
		default:
			k := slices.Index(names, attribute.Levels[code])
			if k < 0 {
				return nil, fmt.Errorf("the population's attribute %q: %w", sectorAttribute, suggest.Unknown("sector", attribute.Levels[code], names))
			}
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
		return nil, fmt.Errorf("the economy is too small to staff its firms: %s has %.0f workers, but %d firms need %.0f; %s",
			names[scarcest], have, fewestFirms, needed, fix)
	}
	return roles, nil
}
