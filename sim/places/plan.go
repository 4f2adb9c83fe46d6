package places

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Place numbers the homes, like their households, and then all other places.
type Place = int32

// None is the post of somebody who has none.
const None Place = -1

// unlisted is the kind of a home that no layer describes. Nobody meets there.
const unlisted = math.MaxUint8

// Plan is the places of a population, and who belongs where. Runs share it.
type Plan struct {
	People *population.Population
	Kinds  []*Kind
	steps  int

	// nowhere is the last place, for the dead and for patients without a hospital.
	homes, nowhere Place
	kindOf         []uint8
	// spans has each kind's places, by region.
	spans [][]span
	open  []slots
	// leisure has the steps in which there is anywhere to go; the others are nights.
	leisure  slots
	members  []*population.Set
	hospital int
	friends  int

	opening staffing
	// class is that of a pupil, counted from 1 within the school.
	class   []uint16
	classes map[classroom][]population.ID
	// minors are too young to be alone.
	minors []population.ID
	tastes
}

type classroom struct {
	school Place
	class  uint16
}

type span struct{ first, end Place }

// NewPlan lays out the places, region by region.
func NewPlan(kinds []*Kind, people *population.Population, steps int) (*Plan, error) {
	if len(kinds) >= unlisted {
		return nil, fmt.Errorf("there can be at most %d layers of places", unlisted-1)
	}
	p := &Plan{
		People: people, Kinds: kinds, steps: steps, homes: Place(people.Households.Groups()),
		class: make([]uint16, people.Size()), classes: map[classroom][]population.ID{},
		hospital: slices.IndexFunc(kinds, func(k *Kind) bool { return k.Setting == contact.Hospital }),
		friends:  slices.IndexFunc(kinds, func(k *Kind) bool { return k.Friends }),
	}
	p.kindOf, p.opening = slices.Repeat([]uint8{unlisted}, int(p.homes)), newStaffing(people.Size())
	for i, k := range kinds {
		members, err := people.Select(k.Who)
		if err != nil {
			return nil, fmt.Errorf("layer %q: %w", k.Name, err)
		}
		if p.open, p.members = append(p.open, k.opening(steps)), append(p.members, members); k.HasGuests() {
			p.leisure |= p.open[i]
		}
		if k.Friends && i != p.friends {
			return nil, fmt.Errorf("%q and %q are both layers of friends; keep one", kinds[p.friends].Name, k.Name)
		}
	}
	for i, k := range kinds {
		if err := p.layOut(i); err != nil {
			return nil, fmt.Errorf("layer %q: %w", k.Name, err)
		}
	}
	p.nowhere, p.kindOf = Place(len(p.kindOf)), append(p.kindOf, unlisted)
	for id, age := range people.Age {
		if home := p.homeKind(population.ID(id)); home != nil && int(age) < home.CareBelow {
			p.minors = append(p.minors, population.ID(id))
		}
	}
	p.drawTastes()
	return p, nil
}

func (p *Plan) homeKind(person population.ID) *Kind {
	if kind := p.kindOf[p.home(person)]; kind != unlisted {
		return p.Kinds[kind]
	}
	return nil
}

func (p *Plan) home(person population.ID) Place { return p.People.Households.Of[person] }

func (p *Plan) isMinor(person population.ID) bool {
	home := p.homeKind(person)
	return home != nil && int(p.People.Age[person]) < home.CareBelow
}

func (p *Plan) layOut(kind int) error {
	k := p.Kinds[kind]
	p.spans = append(p.spans, make([]span, len(p.People.RegionNames)))
	if k.Friends {
		return nil
	}
	if k.isHome() {
		// A layer for some homes takes them from one for all.
		for id, home := range p.People.Households.Of {
			if members := p.members[kind]; members.Has(population.ID(id)) && (p.kindOf[home] == unlisted || members != nil) {
				p.kindOf[home] = uint8(kind)
			}
		}
		return nil
	}
	for region := range p.spans[kind] {
		err := p.layOutRegion(kind, region)
		if err != nil && len(p.spans[kind]) > 1 {
			err = fmt.Errorf("region %s: %w", p.People.RegionNames[region], err)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (p *Plan) layOutRegion(kind, region int) error {
	k, key := p.Kinds[kind], p.People.Key("places").For(p.Kinds[kind].Name).At(region)
	var staff []population.ID
	if k.Staff != nil {
		set, err := p.People.Select(*k.Staff)
		if err != nil {
			return err
		}
		staff = p.unposted(key.For("staff"), set, region)
	}
	count, err := k.count(len(staff), p.People.RegionSizes()[region])
	if err != nil {
		return err
	}
	if k.Staff != nil && (len(staff) == 0 || len(staff) < count && k.HasGuests()) {
		return fmt.Errorf("only %d staff are left for %d places; people have one post at most, in the first layer that asks for them", len(staff), count)
	}
	first := Place(len(p.kindOf))
	p.spans[kind][region], p.kindOf = span{first, first + Place(count)}, append(p.kindOf, slices.Repeat([]uint8{uint8(kind)}, count)...)
	p.opening.staff = append(p.opening.staff, make([][]population.ID, count)...)
	for i, person := range staff {
		p.opening.hire(p, person, first+Place(i%count), key.At(int(person)))
	}
	if k.Setting == contact.School {
		pupils := p.unposted(key.For("pupils"), p.members[kind], region)
		classes := min(max(int(math.Round(float64(len(pupils))/float64(count*k.ClassSize))), 1), math.MaxUint16)
		for i, pupil := range pupils {
			room := classroom{first + Place(i%count), uint16(1 + i/count%classes)}
			p.opening.post[pupil], p.opening.roster[pupil], p.class[pupil] = room.school, p.open[kind], room.class
			p.classes[room] = append(p.classes[room], pupil)
		}
	}
	return nil
}

func (k *Kind) count(staff, people int) (int, error) {
	if k.Size > 0 {
		if count := int(math.Round(float64(staff) / k.Size)); count > 0 {
			return count, nil
		}
		return 0, fmt.Errorf("%d staff are too few for one place of size %g; have more people, or lower size", staff, k.Size)
	}
	if count := int(math.Round(float64(people) / k.OnePer)); count > 0 {
		return count, nil
	}
	return 0, fmt.Errorf("%d people are too few for one such place, as there is one per %g; have at least %.0f people, or fewer for each place",
		people, k.OnePer, math.Ceil(k.OnePer/2))
}

// unposted returns those of a set who belong to no place yet, in random order.
func (p *Plan) unposted(key random.Key, set *population.Set, region int) (people []population.ID) {
	for id, end := p.People.RegionRange(region); id < end; id++ {
		if set.Has(id) && p.opening.post[id] == None {
			people = append(people, id)
		}
	}
	random.Shuffle(key, people)
	return people
}

// Places returns the places of a kind that is not a home: from first up to end.
func (p *Plan) Places(kind int) (first, end Place) {
	spans := p.spans[kind]
	return spans[0].first, spans[len(spans)-1].end
}

// KindOf returns the index of the kind of a place that is not a home.
func (p *Plan) KindOf(place Place) int { return int(p.kindOf[place]) }

// OpeningPost returns where a person works or learns before day 0, or None.
func (p *Plan) OpeningPost(person population.ID) Place { return p.opening.post[person] }

// Layers describes the kinds to measures.
func (p *Plan) Layers() (layers []policy.Layer) {
	for kind, k := range p.Kinds {
		layer := policy.Layer{
			Label: k.Label, Places: true, Outing: k.HasGuests(), OnSite: !k.Remote,
			Includes: func(id population.ID) bool { return p.includes(kind, id) },
		}
		for day := range time.Weekday(week) {
			if p.open[kind]&wholeDay(day, p.steps) != 0 {
				layer.Weekdays = layer.Weekdays.With(day)
			}
		}
		layers = append(layers, layer)
	}
	return layers
}

func (p *Plan) includes(kind int, person population.ID) bool {
	k, post := p.Kinds[kind], p.opening.post[person]
	return p.homeKind(person) == k || post != None && int(p.kindOf[post]) == kind || k.HasGuests() && p.members[kind].Has(person)
}
