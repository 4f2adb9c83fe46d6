package population

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/column"
	"github.com/cordon-sim/cordon/sim/parallel"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const noGroup = -1

// Grouping puts each person in at most one group.
type Grouping struct {
	// Of is each person's group, and negative for those without.
	Of []int32
	order
}

// order lists people group by group.
type order struct {
	// start[g] is the position of group g's first member; one more entry ends the last.
	start []int32
	// members is nil when the population is already in this order.
	members []ID
}

// At returns the person at a position.
func (o *order) At(position int) ID {
	if o.members == nil {
		return ID(position)
	}
	return o.members[position]
}

// Range returns the positions of a group's members: from first up to end.
func (o *order) Range(group int) (first, end int) { return int(o.start[group]), int(o.start[group+1]) }

// Groups returns the number of groups.
func (o *order) Groups() int { return len(o.start) - 1 }

// Len returns the number of people in all groups together.
func (o *order) Len() int { return int(o.start[o.Groups()]) }

// sortInto orders people by their group, with a counting sort.
func sortInto(groups int, of []int32) order {
	start := make([]int32, groups+2)
	sorted := true
	for id, group := range of {
		if group >= 0 {
			start[group+2]++
		}
		sorted = sorted && group >= 0 && (id == 0 || of[id-1] <= group)
	}
	for g := range groups {
		start[g+2] += start[g+1]
	}
	if sorted {
		return order{start: start[1:]}
	}
	members := column.Make[ID](int(start[groups+1]))
	for id, group := range of {
		if group >= 0 {
			members[start[group+1]] = ID(id)
			start[group+1]++
		}
	}
	return order{start[:groups+1], members}
}

func newGrouping(of []int32) *Grouping {
	return &Grouping{of, sortInto(int(slices.Max(of))+1, of)}
}

func ungrouped(size int) []int32 {
	of := column.Make[int32](size)
	parallel.Ranges(size, func(first, end int) {
		for id := first; id < end; id++ {
			of[id] = noGroup
		}
	})
	return of
}

// GroupBy returns the groups of people who share a household, class, workplace,
// region, occupation or value of an attribute.
func (p *Population) GroupBy(name string) (*Grouping, error) {
	switch name {
	case "household":
		return p.Households, nil
	case "class":
		return p.Classes, nil
	case "workplace":
		return p.Workplaces, nil
	}
	return p.groupings.Get("by "+name, func() (*Grouping, error) {
		_, code, ok := p.column(name)
		if !ok {
			return nil, suggest.Unknown("grouping", name, p.attributeNames("household", "class", "workplace", "region", "occupation"))
		}
		of := make([]int32, p.Size())
		for id := range of {
			of[id] = code(ID(id))
		}
		return newGrouping(of), nil
	})
}

// Deal describes groups that are formed at random, within regions. They depend
// on the population's seed and on Name.
type Deal struct {
	Name  string
	Who   Who
	Sizes *random.Distribution
	// ByAge puts people of the same or neighbouring ages together.
	ByAge bool
}

// GroupAtRandom deals people into groups.
func (p *Population) GroupAtRandom(d Deal) (*Grouping, error) {
	set, err := p.Select(d.Who)
	if err != nil {
		return nil, err
	}
	return p.groupings.Get(fmt.Sprintf("%#v", d), func() (*Grouping, error) {
		return p.deal(p.Key("groups").For(d.Name), set, d.Sizes, d.ByAge), nil
	})
}

// Staff adds people to the groups of their region, evenly and at random, as
// teachers to classes. The choice depends on the population's seed and on name.
func (p *Population) Staff(groups *Grouping, name string, who Who) (*Grouping, error) {
	set, err := p.Select(who)
	if err != nil {
		return nil, err
	}
	return p.groupings.Get(fmt.Sprintf("%p %q %s", groups, name, who.key()), func() (*Grouping, error) {
		local := make([][]int32, len(p.RegionNames))
		for g := range groups.Groups() {
			if first, end := groups.Range(g); first < end {
				region := p.Region[groups.At(first)]
				local[region] = append(local[region], int32(g))
			}
		}
		of := slices.Clone(groups.Of)
		for r, choices := range local {
			var staff []ID
			for id := p.regionStart[r]; id < p.regionStart[r+1] && choices != nil; id++ {
				if set.Has(id) && of[id] < 0 {
					staff = append(staff, id)
				}
			}
			key := p.Key("staff").For(name).At(r)
			random.Shuffle(key.At(0), staff)
			random.Shuffle(key.At(1), choices)
			for i, id := range staff {
				of[id] = choices[i%len(choices)]
			}
		}
		return newGrouping(of), nil
	})
}

// deal fills groups of drawn sizes with the chosen people of each region. With
// byAge, a group takes people of the same or neighbouring ages.
func (p *Population) deal(key random.Key, chosen *Set, sizes *random.Distribution, byAge bool) *Grouping {
	regions := len(p.RegionNames)
	firsts, ends := make([]int, regions+1), make([][]int32, regions)
	for r := range regions {
		firsts[r+1] = firsts[r] + chosen.count(p.RegionRange(r))
	}
	g := &Grouping{Of: ungrouped(p.Size()), order: order{members: column.Make[ID](firsts[regions])}}
	parallel.All(regions, func(r int) {
		members, draws := chosen.appendTo(g.members[firsts[r]:firsts[r]], p.regionStart[r], p.regionStart[r+1]), key.At(r).Stream()
		if random.Shuffle(draws.Next(), members); byAge {
			p.sortByAge(members)
		}
		for end := firsts[r]; end < firsts[r+1]; {
			end = min(end+sizes.Draw(draws.Next()), firsts[r+1])
			ends[r] = append(ends[r], int32(end))
		}
	})
	g.start = slices.Concat(append([][]int32{{0}}, ends...)...)
	parallel.Ranges(g.Len(), func(first, end int) {
		group, _ := slices.BinarySearch(g.start[1:], int32(first+1))
		for position := first; position < end; position++ {
			if int(g.start[group+1]) == position {
				group++
			}
			g.Of[g.members[position]] = int32(group)
		}
	})
	return g
}

func (p *Population) sortByAge(people []ID) {
	ages := make([]int32, len(people))
	for i, id := range people {
		ages[i] = int32(p.Age[id])
	}
	sorted, before := sortInto(MaxAge+1, ages), slices.Clone(people)
	for i := range people {
		people[i] = before[sorted.At(i)]
	}
}
