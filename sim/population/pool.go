package population

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/column"
	"github.com/cordon-sim/cordon/sim/parallel"
	"github.com/cordon-sim/cordon/sim/random"
)

// Pool lists people by age band and, within a band, by region, so that one
// draw picks somebody from a band, or from a band in a region.
type Pool struct {
	order
	regions int
}

// Pool lists the people whom who describes. The bands must be complete; nil
// stands for one band of all ages.
func (p *Population) Pool(who Who, bands Bands) (*Pool, error) {
	set, err := p.Select(who)
	if err != nil {
		return nil, err
	}
	if bands == nil {
		bands = Bands{{0, MaxAge}}
	}
	return p.pools.Get(fmt.Sprint(who.key(), bands), func() (*Pool, error) {
		if set == nil && len(bands) == 1 {
			return &Pool{order{start: p.regionStarts()}, len(p.RegionNames)}, nil
		}
		return p.sortIntoPool(set, bands), nil
	})
}

func (p *Population) regionStarts() (starts []int32) {
	for _, id := range p.regionStart {
		starts = append(starts, int32(id))
	}
	return starts
}

// sortIntoPool is a counting sort, in which threads take a stretch of a region each.
func (p *Population) sortIntoPool(set *Set, bands Bands) *Pool {
	const longest = 1 << 17
	type stretch struct {
		first, end ID
		next       []int32
	}
	band, regions := bands.Index(), len(p.RegionNames)
	var stretches []stretch
	for r := range regions {
		for first, end := p.RegionRange(r); first < end; first += longest {
			stretches = append(stretches, stretch{first: first, end: min(first+longest, end)})
		}
	}
	parallel.All(len(stretches), func(i int) {
		var counts [MaxAge + 1]int32
		for id := stretches[i].first; id < stretches[i].end; id++ {
			if set.Has(id) {
				counts[band[p.Age[id]]]++
			}
		}
		stretches[i].next = slices.Clone(counts[:len(bands)])
	})
	pool, position := &Pool{order{start: make([]int32, 1, len(bands)*regions+1)}, regions}, int32(0)
	for b := range bands {
		rest := stretches
		for r := range regions {
			for ; len(rest) > 0 && rest[0].first < p.regionStart[r+1]; rest = rest[1:] {
				rest[0].next[b], position = position, position+rest[0].next[b]
			}
			pool.start = append(pool.start, position)
		}
	}
	pool.members = column.Make[ID](int(position))
	parallel.All(len(stretches), func(i int) {
		var next [MaxAge + 1]int32
		copy(next[:], stretches[i].next)
		for id := stretches[i].first; id < stretches[i].end; id++ {
			if b := band[p.Age[id]]; set.Has(id) {
				pool.members[next[b]] = id
				next[b]++
			}
		}
	})
	return pool
}

// Band returns the positions of a band's people: from first up to end.
func (p *Pool) Band(band int) (first, end int) {
	return int(p.start[band*p.regions]), int(p.start[(band+1)*p.regions])
}

// Cell is Band for the people of one region.
func (p *Pool) Cell(band, region int) (first, end int) { return p.Range(band*p.regions + region) }

// Queue is people in line, with each region as a group.
type Queue struct{ order }

// Queue lines up the people whom who describes: first
// the priority groups in turn, then the rest, each in random order.
func (p *Population) Queue(who Who, priority []Who) (*Queue, error) {
	sets, key := make([]*Set, 1+len(priority)), ""
	for i, group := range append([]Who{who}, priority...) {
		var err error
		if sets[i], err = p.Select(group); err != nil {
			return nil, err
		}
		key += group.key()
	}
	return p.queues.Get(key, func() (*Queue, error) {
		// The nil set, everybody, comes last.
		eligible, ranks := sets[0], slices.Concat(sets[1:], []*Set{nil})
		cell := ungrouped(p.Size())
		for id := range ID(p.Size()) {
			if eligible.Has(id) {
				cell[id] = int32(int(p.Region[id])*len(ranks) + slices.IndexFunc(ranks, func(s *Set) bool { return s.Has(id) }))
			}
		}
		cells := sortInto(len(p.RegionNames)*len(ranks), cell)
		queue := &Queue{order{start: []int32{0}, members: make([]ID, cells.Len())}}
		for position := range queue.members {
			queue.members[position] = cells.At(position)
		}
		for c := range cells.Groups() {
			first, end := cells.Range(c)
			random.Shuffle(p.Key("queue").At(c), queue.members[first:end])
			if (c+1)%len(ranks) == 0 {
				queue.start = append(queue.start, int32(end))
			}
		}
		return queue, nil
	})
}
