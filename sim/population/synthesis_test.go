package population

import (
	"math"
	"slices"
	"testing"

	"github.com/cordon-sim/cordon/sim/random"
)

var society = Society{Employment: AllAges(0.5), ClassSizes: random.Around(23), WorkplaceSizes: random.Uniform(2, 30)}

func TestAnyPopulationIsWellFormed(t *testing.T) {
	for seed := range 300 {
		draws := random.Seed(seed).Stream()
		var regions []Region
		for range 1 + draws.Next().Below(3) {
			regions = append(regions, Region{Size: 1 + draws.Next().Below(1+seed), Ages: GermanAges()})
		}
		p, err := Synthesize(t.Context(), regions, random.Around(1.3+4*draws.Next().Unit()), society)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for r, region := range regions {
			ages := make([]int, MaxAge+1)
			for _, age := range p.Age[p.regionStart[r]:p.regionStart[r+1]] {
				ages[age]++
			}
			if !slices.Equal(ages, Apportion(region.Size, region.Ages[:])) {
				t.Fatalf("seed %d: region %d does not have the ages asked for", seed, r)
			}
		}
		for _, grouping := range []*Grouping{p.Households, p.Classes, p.Workplaces} {
			for group := range grouping.Groups() {
				first, end := grouping.Range(group)
				var oldest uint8
				for position := first; position < end; position++ {
					id := grouping.At(position)
					oldest = max(oldest, p.Age[id])
					if int(grouping.Of[id]) != group || p.Region[id] != p.Region[grouping.At(first)] {
						t.Fatalf("seed %d: person %d is in the wrong group", seed, id)
					}
				}
				if grouping == p.Households && oldest < AdultAge {
					t.Fatalf("seed %d: household %d has no adult", seed, group)
				}
			}
		}
	}
}

func TestHouseholdsArePlausible(t *testing.T) {
	sizes := random.Weighted([]float64{0, 40, 35, 13, 9, 3})
	p, err := Synthesize(t.Context(), []Region{{Size: 200_000, Ages: GermanAges()}}, sizes, society)
	if err != nil {
		t.Fatal(err)
	}
	households := float64(p.Households.Groups())
	ofSize := make([]float64, sizes.Max()+1)
	var minors, withParent, couples, closeCouples float64
	for h := range p.Households.Groups() {
		first, end := p.Households.Range(h)
		ofSize[end-first]++
		head := int(p.Age[first])
		for _, age := range p.Age[first:end] {
			if gap := head - int(age); age < AdultAge {
				if minors++; gap >= 16 && gap <= 50 {
					withParent++
				}
			}
		}
		if end-first == couple {
			if couples++; math.Abs(float64(head)-float64(p.Age[first+1])) <= 10 {
				closeCouples++
			}
		}
	}
	for n, count := range ofSize {
		if math.Abs(count/households-sizes.Probability(n)) > 0.006 {
			t.Errorf("%.3f of households have size %d, want %.3f", count/households, n, sizes.Probability(n))
		}
	}
	if withParent/minors < 0.98 || closeCouples/couples < 0.95 {
		t.Errorf("%.3f of children have a parent 16 to 50 years older; %.3f of couples are within 10 years", withParent/minors, closeCouples/couples)
	}
}
