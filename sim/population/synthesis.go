package population

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"

	"github.com/cordon-sim/cordon/sim/column"
	"github.com/cordon-sim/cordon/sim/internal/memo"
	"github.com/cordon-sim/cordon/sim/parallel"
	"github.com/cordon-sim/cordon/sim/random"
)

// Region is a region to be filled with people.
type Region struct {
	Name string
	Size int
	// Ages weighs each age; the weights need not add up to anything.
	Ages *ByAge
}

// Society is what is drawn for people once their ages and homes are settled.
type Society struct {
	Seed int
	// Employment is the share of adults of each age who work.
	Employment ByAge
	// ClassSizes and WorkplaceSizes are shares of groups, not of people.
	ClassSizes, WorkplaceSizes *random.Distribution
	Attributes                 []DrawnAttribute
}

// DrawnAttribute is an attribute that people get by chance.
type DrawnAttribute struct {
	Name string
	// Cases are tried in order. A person whom none describes gets no value.
	Cases []AttributeCase
}

// AttributeCase gives the values of an attribute in one group of people.
type AttributeCase struct {
	Who    Who
	Levels []string
	Shares *random.Distribution
	// PerHousehold makes one draw for all who live together.
	PerHousehold bool
}

// latest keeps the last population that was invented. It depends on nothing but
// its recipe, so a study that asks for an equal one at each point builds it once.
var latest = memo.Memo[*Population]{Latest: 1}

// Synthesize invents a population.
func Synthesize(ctx context.Context, regions []Region, householdSizes *random.Distribution, society Society) (*Population, error) {
	digest := sha256.New()
	fmt.Fprintf(digest, "%#v %#v", householdSizes, society)
	for _, region := range regions {
		fmt.Fprintf(digest, "%q %d", region.Name, region.Size)
		_ = binary.Write(digest, binary.LittleEndian, region.Ages[:]) // A hash cannot fail.
	}
	return latest.Get(string(digest.Sum(nil)), func() (*Population, error) { return invent(ctx, regions, householdSizes, society) })
}

func invent(ctx context.Context, regions []Region, householdSizes *random.Distribution, society Society) (*Population, error) {
	p := &Population{seed: society.Seed, regionStart: []ID{0}}
	size := 0
	for _, region := range regions {
		size += region.Size
		p.RegionNames, p.regionStart = append(p.RegionNames, region.Name), append(p.regionStart, ID(size))
	}
	p.Age, p.Region = column.Make[uint8](size), column.Make[uint16](size)
	var districts []*district
	for r, region := range regions {
		districts = append(districts, divide(random.Seed(society.Seed).For("households").At(r), region, r, p.regionStart[r])...)
	}
	parallel.All(len(districts), func(i int) {
		if d := districts[i]; ctx.Err() == nil {
			d.err = d.settle(regions[d.region].Ages, householdSizes, p.Age[d.first:d.end])
		}
	})
	households := 0
	for _, d := range districts {
		if d.err != nil && len(regions) > 1 {
			d.err = fmt.Errorf("region %s: %w", regions[d.region].Name, d.err)
		}
		if err := cmp.Or(ctx.Err(), d.err); err != nil {
			return nil, err
		}
		d.firstHome, households = households, households+len(d.homes)
	}
	p.Households = &Grouping{column.Make[int32](size), order{start: column.Make[int32](households + 1)}}
	parallel.All(len(districts), func(i int) {
		d := districts[i]
		id := d.first
		for n, h := range d.homes {
			for range h.size {
				p.Households.Of[id], p.Region[id] = int32(d.firstHome+n), uint16(d.region)
				id++
			}
			p.Households.start[d.firstHome+n+1] = int32(id)
		}
	})
	return p, p.complete(ctx, society)
}

// complete draws whatever the population still lacks.
func (p *Population) complete(ctx context.Context, society Society) error {
	key := random.Seed(society.Seed)
	if p.Occupation == nil {
		p.drawOccupations(key.For("occupations"), &society.Employment)
	}
	parallel.All(2, func(i int) {
		if i == 0 && p.Workplaces == nil && ctx.Err() == nil {
			p.Workplaces = p.deal(key.For("workplaces"), p.occupied(Worker), society.WorkplaceSizes, false)
		} else if i == 1 && p.Classes == nil && ctx.Err() == nil {
			p.Classes = p.deal(key.For("classes"), p.occupied(Pupil), society.ClassSizes, true)
		}
	})
	for _, attribute := range society.Attributes {
		if err := p.drawAttribute(key.For("attributes").For(attribute.Name), attribute); err != nil {
			return fmt.Errorf("attribute %q: %w", attribute.Name, err)
		}
	}
	return ctx.Err()
}

func (p *Population) drawOccupations(key random.Key, employment *ByAge) {
	p.Occupation = column.Make[Occupation](p.Size())
	var idle [MaxAge + 1]Occupation
	chances := *employment
	for age := range idle {
		idle[age] = withoutWork(uint8(age))
	}
	clear(chances[:AdultAge])
	parallel.Ranges(p.Size(), func(first, end int) {
		for id := first; id < end; id++ {
			occupation := idle[p.Age[id]]
			if key.At(id).Chance(chances[p.Age[id]]) {
				occupation = Worker
			}
			p.Occupation[id] = occupation
		}
	})
}

func (p *Population) occupied(as Occupation) *Set {
	return p.SetOf(func(id ID) bool { return p.Occupation[id] == as })
}

func withoutWork(age uint8) Occupation {
	switch {
	case age < schoolAge:
		return Preschool
	case age < AdultAge:
		return Pupil
	case age < PensionAge:
		return Inactive
	}
	return Retired
}

func (p *Population) drawAttribute(key random.Key, drawn DrawnAttribute) error {
	if _, _, taken := p.column(drawn.Name); taken || builtInColumn(drawn.Name) {
		return fmt.Errorf("the population already has a column %q; choose another name", drawn.Name)
	}
	codes := ungrouped(p.Size())
	var levels interner
	for _, c := range drawn.Cases {
		set, err := p.Select(c.Who)
		if err != nil {
			return err
		}
		code := levels.codes(c.Levels)
		parallel.Ranges(len(codes), func(first, end int) {
			for id := first; id < end; id++ {
				owner := id
				if c.PerHousehold {
					owner = int(p.Households.Of[id])
				}
				if codes[id] < 0 && set.Has(ID(id)) {
					codes[id] = code[c.Shares.Draw(key.At(owner))]
				}
			}
		})
	}
	p.Attributes = append(p.Attributes, Attribute{drawn.Name, levels.names, codes})
	return nil
}

// Apportion splits total into whole numbers in proportion to weights. They add
// up exactly, and each is within one of its exact share.
func Apportion(total int, weights []float64) []int {
	sum := 0.0
	for _, weight := range weights {
		sum += weight
	}
	counts := make([]int, len(weights))
	running, given := 0.0, 0
	for i, weight := range weights {
		running += weight
		counts[i] = int(math.Round(running/sum*float64(total))) - given
		given += counts[i]
	}
	return counts
}
