package population

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Who describes a group of people: those who meet every condition given. The
// zero value is everybody.
type Who struct {
	Ages    Bands
	Filters []Filter
	// LivesWith asks that the household, oneself included, has somebody from one
	// of these groups.
	LivesWith []Who
}

// Filter asks that a column ("region", "occupation" or an attribute) has one
// of some values.
type Filter struct {
	Column string
	Values []string
}

// everybody reports whether w sets no condition.
func (w Who) everybody() bool { return w.Ages == nil && len(w.Filters) == 0 && w.LivesWith == nil }

func (w Who) key() string { return fmt.Sprintf("%#v", w) }

// Set is the people whom a Who describes. The nil set is everybody.
type Set struct {
	words []uint64
	size  int
}

// Has reports whether a person is in the set.
func (s *Set) Has(id ID) bool { return s == nil || s.words[id>>6]>>(id&63)&1 != 0 }

// Empty reports whether nobody is in the set.
func (s *Set) Empty() bool { return s != nil && s.size == 0 }

// Select finds the people whom who describes.
func (p *Population) Select(who Who) (*Set, error) {
	if who.everybody() {
		return nil, nil
	}
	return p.sets.Get(who.key(), func() (*Set, error) {
		conditions := who.conditions()
		if len(conditions) == 1 {
			return p.selectBy(who)
		}
		// Groups often share conditions, and each is worked out once.
		all := &Set{}
		for _, condition := range conditions {
			set, err := p.Select(condition)
			if err != nil {
				return nil, err
			}
			all.keepOnly(set)
		}
		return all, nil
	})
}

// conditions splits w into groups of one condition each.
func (w Who) conditions() (each []Who) {
	if w.Ages != nil {
		each = append(each, Who{Ages: w.Ages})
	}
	if w.LivesWith != nil {
		each = append(each, Who{LivesWith: w.LivesWith})
	}
	for _, filter := range w.Filters {
		each = append(each, Who{Filters: []Filter{filter}})
	}
	return each
}

// keepOnly intersects two sets. One without words stands for everybody here.
func (s *Set) keepOnly(other *Set) {
	if s.words == nil {
		s.words = slices.Clone(other.words)
	}
	s.size = 0
	for i, word := range other.words {
		s.words[i] &= word
		s.size += bits.OnesCount64(s.words[i])
	}
}

// SetOf returns the people for whom something holds. It asks from several threads.
func (p *Population) SetOf(has func(ID) bool) *Set {
	set := &Set{words: make([]uint64, (p.Size()+63)/64)}
	parallel.Ranges(p.Size(), func(first, end int) {
		for id := first; id < end; id++ {
			var bit uint64
			if has(ID(id)) {
				bit = 1
			}
			set.words[id>>6] |= bit << (id & 63)
		}
	})
	for _, word := range set.words {
		set.size += bits.OnesCount64(word)
	}
	return set
}

// count returns how many of the people from first up to end are in the set.
func (s *Set) count(first, end ID) (n int) {
	if s == nil {
		return int(end - first)
	}
	for id := first; id < end; id = id | 63 + 1 {
		n += bits.OnesCount64(s.word(id, end))
	}
	return n
}

// word has the bits from id on, up to end or to that of their word.
func (s *Set) word(id, end ID) uint64 {
	word := ^uint64(0)
	if s != nil {
		word = s.words[id>>6]
	}
	return word >> (id & 63) & (1<<min(end-id, 64) - 1)
}

// appendTo appends those from first up to end who are in the set.
func (s *Set) appendTo(people []ID, first, end ID) []ID {
	for id := first; id < end; id = id | 63 + 1 {
		for word := s.word(id, end); word != 0; word &= word - 1 {
			people = append(people, id+ID(bits.TrailingZeros64(word)))
		}
	}
	return people
}

// selectBy needs who to have one condition.
func (p *Population) selectBy(who Who) (*Set, error) {
	switch {
	case who.Ages != nil:
		band := who.Ages.Index()
		return p.SetOf(func(id ID) bool { return band[p.Age[id]] >= 0 }), nil
	case who.LivesWith != nil:
		chosen := make([]bool, p.Households.Groups())
		for _, housemate := range who.LivesWith {
			set, err := p.Select(housemate)
			if err != nil {
				return nil, err
			}
			for id, household := range p.Households.Of {
				chosen[household] = chosen[household] || set.Has(ID(id))
			}
		}
		return p.SetOf(func(id ID) bool { return chosen[p.Households.Of[id]] }), nil
	}
	filter := who.Filters[0]
	levels, code, ok := p.column(filter.Column)
	if !ok {
		return nil, suggest.Unknown("attribute", filter.Column, p.attributeNames("age", "region", "occupation", "lives_with"))
	}
	wanted := make([]bool, 1+len(levels)) // The first is for people without a value.
	for _, value := range filter.Values {
		i := slices.Index(levels, value)
		if i < 0 {
			return nil, suggest.Unknown(filter.Column, value, levels)
		}
		wanted[1+i] = true
	}
	return p.SetOf(func(id ID) bool { return wanted[1+code(id)] }), nil
}

// column returns the values that a column can take, and each person's index
// among them.
func (p *Population) column(name string) (levels []string, code func(ID) int32, ok bool) {
	switch name {
	case "region":
		return p.RegionNames, func(id ID) int32 { return int32(p.Region[id]) }, true
	case "occupation":
		return OccupationNames(), func(id ID) int32 { return int32(p.Occupation[id]) }, true
	}
	attribute, ok := p.Attribute(name)
	return attribute.Levels, func(id ID) int32 { return attribute.Codes[id] }, ok
}
