package economy

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// SectorAttribute is the attribute that says where a worker works.
const SectorAttribute = "sector"

// Employ gives each worker a sector, unless the population has them already. It
// also returns each person's index among the names, which is negative for all but workers.
func Employ(people *population.Population, names []string, shares []float64, seed int) (*population.Population, []int32, error) {
	if _, has := people.Attribute(SectorAttribute); !has {
		given := people
		people = given.Extend(fmt.Sprintf("%q %v %d", names, shares, seed), func() population.Attribute { return dealSectors(given, names, shares, seed) })
	}
	attribute, _ := people.Attribute(SectorAttribute)
	var indexes []int32
	for _, level := range attribute.Levels {
		indexes = append(indexes, int32(slices.Index(names, level)))
	}
	sectorOf := slices.Repeat([]int32{-1}, people.Size())
	for id, code := range attribute.Codes {
		switch {
		case people.Occupation[id] != population.Worker:
		case code < 0:
			return nil, nil, fmt.Errorf("some workers have no %s; give the attribute to all workers, or leave it to the economy", SectorAttribute)
		case indexes[code] < 0:
			return nil, nil, fmt.Errorf("the population's attribute %q: %w", SectorAttribute, suggest.Unknown("sector", attribute.Levels[code], names))
		default:
			sectorOf[id] = indexes[code]
		}
	}
	return people, sectorOf, nil
}

func dealSectors(people *population.Population, names []string, shares []float64, seed int) population.Attribute {
	var workers []int
	for id, occupation := range people.Occupation {
		if occupation == population.Worker {
			workers = append(workers, id)
		}
	}
	random.Shuffle(random.Seed(seed).For("sectors"), workers)
	codes := slices.Repeat([]int32{-1}, people.Size())
	for k, count := range population.Apportion(len(workers), shares) {
		for _, id := range workers[:count] {
			codes[id] = int32(k)
		}
		workers = workers[count:]
	}
	return population.Attribute{Name: SectorAttribute, Levels: names, Codes: codes}
}
