package places

import (
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// tastes are where people like to go.
type tastes struct {
	// A person's outings are those from start[id] up to start[id+1].
	start   []int32
	outings []outing
	// urge is the appeal of all of a person's outings, over that of staying at home.
	urge []float32
}

// outing is a column of an alias table (Walker, 1977), so that a choice takes no search.
type outing struct {
	// to is a place, or the complement of a friend.
	to int32
	// The column's draws from cut on go to the person's outing with the index alias.
	cut, alias uint16
}

type liking struct {
	to     int32
	appeal float64
}

// choose turns the draw that each trip has for a goal into one of the person's
// outings, in proportion to their appeal.
func (t *tastes) choose(trips []trip) {
	start, outings := t.start, t.outings
	for i := range trips {
		first := start[trips[i].person]
		scaled := uint64(uint32(trips[i].to)) * uint64(start[trips[i].person+1]-first)
		index := int32(scaled >> 32)
		column := outings[first+index]
		// A mask, since the processor could not guess a branch.
		own := (int32(uint16(scaled>>16)) - int32(column.cut)) >> 31
		trips[i].to = first + (index&own | int32(column.alias)&^own)
	}
	for i := range trips {
		trips[i].to = outings[trips[i].to].to
	}
}

// around draws a factor that is close to normal, with a mean of 1. It adds up
// four uniform numbers, and so gives the same bits on every processor.
func around(key random.Key, spread float64) float64 {
	const sqrt3 = 1.7320508075688772
	sum := float64(uint16(key)) + float64(uint16(key>>16)) + float64(uint16(key>>32)) + float64(uint16(key>>48))
	return max(1+float64(spread*sqrt3*(sum-(1<<17))/(1<<16)), 0)
}

func (p *Plan) drawTastes() {
	size, friends, keys := p.People.Size(), p.befriend(), make([]random.Key, len(p.Kinds))
	for kind, k := range p.Kinds {
		keys[kind] = p.People.Key("tastes").For(k.Name)
	}
	p.tastes = tastes{start: make([]int32, 1, size+1), urge: make([]float32, size)}
	var likings []liking
	for person := range population.ID(size) {
		likings = likings[:0]
		age, total := p.People.Age[person], 0.0
		for kind, k := range p.Kinds {
			if !p.goesTo(kind, person) {
				continue
			}
			key, from := keys[kind].At(int(person)), len(likings)
			if k.Friends {
				for _, friend := range friends[person] {
					likings = append(likings, liking{^int32(friend), 1})
				}
			} else {
				likings = p.pickFavourites(likings, kind, person, keys[kind])
			}
			for i := from; i < len(likings); i++ {
				liking := k.Appeal[age] * around(key.For("liking").At(i-from), k.Spread)
				likings[i].appeal = float64(likings[i].appeal * liking)
				total += likings[i].appeal
			}
		}
		if total > 0 {
			p.urge[person], p.outings = float32(total/p.homeAppeal(person)), appendAliases(p.outings, likings, total)
		}
		p.start = append(p.start, int32(len(p.outings)))
	}
}

func (p *Plan) goesTo(kind int, person population.ID) bool {
	return p.Kinds[kind].HasGuests() && p.members[kind].Has(person) && !p.isMinor(person)
}

func (p *Plan) homeAppeal(person population.ID) float64 {
	const least = 1e-9
	if home := p.homeKind(person); home != nil && home.Appeal != nil {
		return max(home.Appeal[p.People.Age[person]], least)
	}
	return 1
}

func (p *Plan) pickFavourites(likings []liking, kind int, person population.ID, key random.Key) []liking {
	k, near, draw := p.Kinds[kind], p.spans[kind][p.People.Region[person]], key.At(int(person))
	from, wanted := len(likings), min(k.Favourites.Draw(draw), int(near.end-near.first))
	for try := 0; len(likings)-from < wanted; try++ {
		place := near.first + Place(draw.At(try).Below(int(near.end-near.first)))
		if !slices.ContainsFunc(likings[from:], func(l liking) bool { return l.to == place }) {
			likings = append(likings, liking{place, around(key.At(-1-int(place-p.spans[kind][0].first)), k.Spread)})
		}
	}
	return likings
}

// befriend pairs people up at random within their region, each as often as they want friends.
func (p *Plan) befriend() [][]population.ID {
	if p.friends < 0 {
		return nil
	}
	friends, key := make([][]population.ID, p.People.Size()), p.People.Key("friends")
	for region := range p.People.RegionNames {
		var wishes []population.ID
		for id, end := p.People.RegionRange(region); id < end; id++ {
			for n := p.Kinds[p.friends].Favourites.Draw(key.At(int(id))); n > 0 && p.goesTo(p.friends, id); n-- {
				wishes = append(wishes, id)
			}
		}
		random.Shuffle(key.At(-1-region), wishes)
		for ; len(wishes) >= 2; wishes = wishes[2:] {
			if a, b := wishes[0], wishes[1]; a != b && !slices.Contains(friends[a], b) {
				friends[a], friends[b] = append(friends[a], b), append(friends[b], a)
			}
		}
	}
	return friends
}

// appendAliases uses up the likings' appeals.
func appendAliases(outings []outing, likings []liking, total float64) []outing {
	first := len(outings)
	var small, large []int
	for i := range likings {
		outings = append(outings, outing{to: likings[i].to, alias: uint16(i)})
		if likings[i].appeal *= float64(len(likings)) / total; likings[i].appeal < 1 {
			small = append(small, i)
		} else {
			large = append(large, i)
		}
	}
	for len(small) > 0 && len(large) > 0 {
		poor, rich := small[0], large[0]
		outings[first+poor].cut, outings[first+poor].alias = uint16(likings[poor].appeal*(1<<16)), uint16(rich)
		if small, likings[rich].appeal = small[1:], max(likings[rich].appeal+likings[poor].appeal-1, 0); likings[rich].appeal < 1 {
			small, large = append(small, rich), large[1:]
		}
	}
	return outings
}

// FirstChoice returns the chance that a person's first plan is one of the
// places from first up to end.
func (p *Plan) FirstChoice(person population.ID, first, end Place) float64 {
	outings, share := p.outings[p.start[person]:p.start[person+1]], 0.0
	for _, column := range outings {
		own := float64(float64(column.cut) / (1 << 16))
		if first <= column.to && column.to < end {
			share += own
		}
		if to := outings[column.alias].to; first <= to && to < end {
			share += 1 - own
		}
	}
	urge := float64(p.urge[person])
	return share / float64(max(len(outings), 1)) * urge / (1 + urge)
}

// LeisureSteps counts the steps of a week in which there is anywhere to go.
func (p *Plan) LeisureSteps() int { return bits.OnesCount64(uint64(p.leisure)) }

// OpenSteps counts the steps of a week in which a kind of place is open.
func (p *Plan) OpenSteps(kind int) int { return bits.OnesCount64(uint64(p.open[kind])) }
