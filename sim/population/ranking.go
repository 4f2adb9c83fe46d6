package population

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Ranking lines people up by a numeric attribute, from its lowest value. Ties
// are broken at random, and people without a value are not in it.
type Ranking struct {
	codes []int32
	// places has the stretch of the line, from 0 to 1, that each level fills.
	places [][2]float64
	key    random.Key
	// rough has each person's place in 256ths. It settles most questions, and fits the cache.
	rough []uint8
}

// Rank lines people up by an attribute.
func (p *Population) Rank(name string) (*Ranking, error) {
	return p.rankings.Get(name, func() (*Ranking, error) {
		attribute, ok := p.Attribute(name)
		if !ok {
			return nil, suggest.Unknown("attribute", name, p.attributeNames())
		}
		values, order := make([]float64, len(attribute.Levels)), make([]int, len(attribute.Levels))
		for i, level := range attribute.Levels {
			var err error
			if values[i], err = strconv.ParseFloat(level, 64); err != nil {
				return nil, fmt.Errorf("an order needs an attribute with numbers, but %s can be %q", name, level)
			}
			order[i] = i
		}
		slices.SortFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
		counts, all := make([]float64, len(values)), 0.0
		for _, code := range attribute.Codes {
			if code >= 0 {
				counts[code]++
				all++
			}
		}
		r := &Ranking{attribute.Codes, make([][2]float64, len(values)), p.Key("ties").For(name), make([]uint8, p.Size())}
		before := 0.0
		for _, level := range order {
			r.places[level] = [2]float64{before / all, (before + counts[level]) / all}
			before += counts[level]
		}
		parallel.Ranges(p.Size(), func(first, end int) {
			for person := first; person < end; person++ {
				r.rough[person] = roughly(r.Place(ID(person)))
			}
		})
		return r, nil
	})
}

// Within reports whether a person is among the first share of the line.
func (r *Ranking) Within(person ID, share float64) bool {
	if place, end := r.rough[person], roughly(share); place != end {
		return place < end
	}
	return r.exactlyWithin(person, share)
}

func roughly(share float64) uint8 { return uint8(min(int(256*share), 255)) }

func (r *Ranking) exactlyWithin(person ID, share float64) bool {
	code := r.codes[person]
	if code < 0 {
		return false
	}
	return r.places[code][1] <= share || r.places[code][0] < share && r.Place(person) < share
}

// Place returns where in the line a person stands, from 0 to 1.
func (r *Ranking) Place(person ID) float64 {
	code := r.codes[person]
	if code < 0 {
		return 1
	}
	from, to := r.places[code][0], r.places[code][1]
	return from + float64((to-from)*r.key.At(int(person)).Unit())
}
