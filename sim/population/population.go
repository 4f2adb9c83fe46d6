// Package population holds people in narrow columns, sorted by region and
// household. A population never changes, so all runs share one.
package population

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/internal/memo"
	"github.com/cordon-sim/cordon/sim/random"
)

// Limits that follow from the width of the columns.
const (
	MaxSize    = 1_000_000_000
	MaxRegions = 1 << 16
)

// ID is a person's index in the columns.
type ID int32

// Occupation is what a person does by day.
type Occupation uint8

// The occupations, in the order of OccupationNames.
const (
	Preschool Occupation = iota
	Pupil
	Worker
	Inactive
	Retired
)

// OccupationNames lists the occupations by value.
func OccupationNames() []string {
	return []string{"preschool", "pupil", "worker", "inactive", "retired"}
}

// Population is a set of people.
type Population struct {
	Age        []uint8
	Region     []uint16
	Occupation []Occupation
	Attributes []Attribute

	RegionNames []string
	// regionStart[r] is the first person of region r; one more entry ends the last.
	regionStart []ID

	Households, Classes, Workplaces *Grouping

	seed int
	// These keep the indexes that scenarios derive, so that a sweep builds each once.
	sets      memo.Memo[*Set]
	pools     memo.Memo[*Pool]
	groupings memo.Memo[*Grouping]
	queues    memo.Memo[*Queue]
	networks  memo.Memo[*Network]
	rankings  memo.Memo[*Ranking]
	extended  memo.Memo[*Population]
}

// Attribute is a further column, of the user's own.
type Attribute struct {
	Name   string
	Levels []string
	// Codes index Levels, and are -1 for people without a value.
	Codes []int32
}

// Size returns the number of people.
func (p *Population) Size() int { return len(p.Age) }

// RegionSizes returns the number of people in each region.
func (p *Population) RegionSizes() []int {
	sizes := make([]int, len(p.RegionNames))
	for r := range sizes {
		sizes[r] = int(p.regionStart[r+1] - p.regionStart[r])
	}
	return sizes
}

// RegionRange returns the people of a region: from first up to end.
func (p *Population) RegionRange(region int) (first, end ID) {
	return p.regionStart[region], p.regionStart[region+1]
}

// Key returns the source of the draws that shape a part of the population's world.
func (p *Population) Key(purpose string) random.Key { return random.Seed(p.seed).For(purpose) }

// Extend returns the same people with one more attribute. The description must
// tell it from any other that they are extended by.
func (p *Population) Extend(description string, attribute func() Attribute) *Population {
	extended, _ := p.extended.Get(description, func() (*Population, error) {
		return &Population{
			Age: p.Age, Region: p.Region, Occupation: p.Occupation, Attributes: append(slices.Clip(p.Attributes), attribute()),
			RegionNames: p.RegionNames, regionStart: p.regionStart, seed: p.seed,
			Households: p.Households, Classes: p.Classes, Workplaces: p.Workplaces,
		}, nil
	})
	return extended
}

// Attribute finds an attribute by name.
func (p *Population) Attribute(name string) (Attribute, bool) {
	i := slices.IndexFunc(p.Attributes, func(a Attribute) bool { return a.Name == name })
	if i < 0 {
		return Attribute{}, false
	}
	return p.Attributes[i], true
}

func (p *Population) attributeNames(builtIn ...string) []string {
	for _, a := range p.Attributes {
		builtIn = append(builtIn, a.Name)
	}
	return builtIn
}
