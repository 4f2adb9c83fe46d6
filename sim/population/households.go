package population

import (
	"errors"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/random"
)

// The shape of a family, in years.
const (
	generationGap, generationSpread = 30, 7
	partnerSpread                   = 4
	siblingSpread                   = 5
	oldestAtHome                    = 29
	// couple is the number of places that adults take first in a household.
	couple = 2
)

var (
	children = Band{0, AdultAge - 1}
	adults   = Band{AdultAge, MaxAge}
)

// district is a stretch of a region, whose households are formed on their own.
type district struct {
	key        random.Key
	region     int
	first, end ID
	// ages counts its people of each age.
	ages []int

	homes     []home
	firstHome int
	err       error
}

// divide cuts a large region into districts that have the same mix of ages.
func divide(key random.Key, region Region, index int, first ID) (districts []*district) {
	const wholeUpTo, largest = 1 << 19, 1 << 17
	left, count := Apportion(region.Size, region.Ages[:]), min(region.Size, 1)
	if region.Size > wholeUpTo {
		count = (region.Size + largest - 1) / largest
	}
	for ; count > 0; count, key = count-1, key.For("next") {
		d := &district{key: key, region: index, first: first}
		for age, people := range left {
			d.ages, left[age], first = append(d.ages, people/count), people-people/count, first+ID(people/count)
		}
		d.end, districts = first, append(districts, d)
	}
	return districts
}

// settle houses exactly the district's people, and writes their ages household
// by household. Children take third and later places, and second places only
// when those run out, so no child lives without an adult.
func (d *district) settle(weights *ByAge, householdSizes *random.Distribution, ages []uint8) error {
	childShare := weights.sum(children) / weights.sum(Band{0, MaxAge})
	if room := 1 - 1/householdSizes.Mean(); childShare > room {
		return fmt.Errorf("%.3g%% of people are under %d, but with an adult in each, these households have room for %.3g%%; "+
			"make households larger or people older", 100*childShare, AdultAge, 100*room)
	}
	s := settler{draws: d.key.Stream(), left: d.ages}
	minors := 0
	for _, n := range s.left[:AdultAge] {
		minors += n
	}
	if minors == len(ages) {
		return errors.New("there are only children; make the population larger")
	}
	homes := s.drawHomes(len(ages), len(ages)-minors, householdSizes)
	placeChildren(homes, minors)
	// Families choose first, because they need adults of a particular age.
	for _, families := range []bool{true, false} {
		s.takeStock()
		rest := ages
		for _, h := range homes {
			if (h.children > 0 || h.size > couple) == families {
				s.fill(rest[:h.size], int(h.children))
			}
			rest = rest[h.size:]
		}
	}
	d.homes = homes
	return nil
}

type home struct{ size, children int32 }

type settler struct {
	draws *random.Stream
	// left counts the people of each age who have no home yet.
	left         []int
	child, adult *random.Distribution
}

// drawHomes returns homes for size people, no more of them than there are adults.
func (s *settler) drawHomes(size, adultCount int, sizes *random.Distribution) []home {
	homes := make([]home, 0, int(1.01*float64(size)/sizes.Mean()))
	for size > 0 {
		n := min(sizes.Draw(s.draws.Next()), size)
		size -= n
		if len(homes) < adultCount {
			homes = append(homes, home{size: int32(n)})
		} else {
			homes[s.draws.Next().Below(len(homes))].size += int32(n)
		}
	}
	return homes
}

func placeChildren(homes []home, minors int) {
	for _, adultPlaces := range []int32{couple, 1} {
		// Larger homes go first: they are the least likely to be all adults.
		for _, least := range []int32{couple + 2, adultPlaces + 1} {
			for i, h := range homes {
				if h.size >= least {
					more := min(int(h.size-adultPlaces-h.children), minors)
					homes[i].children += int32(more)
					minors -= more
				}
			}
		}
	}
}

// takeStock makes later draws of ages follow the people who are still left.
func (s *settler) takeStock() {
	stock := func(band Band) *random.Distribution {
		weights := make([]float64, band.High+1)
		for age := band.Low; age <= band.High; age++ {
			weights[age] = float64(s.left[age])
		}
		if slices.Max(weights) == 0 {
			return nil
		}
		return random.Weighted(weights)
	}
	s.child, s.adult = stock(children), stock(adults)
}

// fill chooses the ages of one household: its heads first, its children last.
func (s *settler) fill(ages []uint8, minors int) {
	grown := len(ages) - minors
	heads := min(grown, couple)
	var wanted int
	if minors > 0 {
		first := s.child.Draw(s.draws.Next())
		for i := grown; i < len(ages); i++ {
			ages[i] = s.take(first, children)
			first = s.near(first, siblingSpread)
		}
	}
	for i := heads; i < grown; i++ {
		ages[i] = s.take(s.near(AdultAge, oldestAtHome-AdultAge), adults)
	}
	if heads < len(ages) {
		wanted = s.near(int(slices.Max(ages[heads:]))+generationGap, generationSpread)
	} else {
		wanted = s.adult.Draw(s.draws.Next())
	}
	for i := range heads {
		ages[i] = s.take(wanted, adults)
		wanted = s.near(int(ages[i]), partnerSpread)
	}
}

func (s *settler) near(age, spread int) int { return age - spread + s.draws.Next().Below(2*spread+1) }

// take removes from the stock the person of the band whose age is nearest to
// the wanted one. A wanted age outside the band is mirrored into it.
func (s *settler) take(wanted int, band Band) uint8 {
	wanted = max(wanted, 2*band.Low-1-wanted)
	wanted = min(wanted, 2*band.High+1-wanted)
	for gap := 0; ; gap++ {
		for _, age := range [...]int{wanted + gap, wanted - gap} {
			if band.Includes(age) && s.left[age] > 0 {
				s.left[age]--
				return uint8(age)
			}
		}
	}
}
