package population

import (
	"fmt"
	"slices"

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
	return p.pools.get(fmt.Sprint(who.key(), bands), func() (*Pool, error) {
		band, regions := bands.Index(), len(p.RegionNames)
		cell := ungrouped(p.Size())
		for id := range cell {
			if set.Has(ID(id)) {
				cell[id] = int32(band[p.Age[id]]*regions + int(p.Region[id]))
			}
		}
		return &Pool{sortInto(len(bands)*regions, cell), regions}, nil
	})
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
	return p.queues.get(key, func() (*Queue, error) {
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
