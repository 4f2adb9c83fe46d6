package population

import "fmt"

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
