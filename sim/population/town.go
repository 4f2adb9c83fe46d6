package population

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/random"
)

// The attributes of a town's people, and the professions that every town has.
const (
	Profession = "profession"
	Residence  = "residence"

	Child     = "child"
	Pensioner = "pensioner"
	Owner     = "owner"
)

// WorkingAge is the age from which a town's people work or own firms.
const WorkingAge = 20

// Town describes people by their profession and their type of household.
type Town struct {
	Size int
	Ages ByAge
	// Trades has Child, Pensioner and Owner, and the professions of workers.
	Trades []Trade
	// Households has the number of each type, per person.
	Households [householdTypes]float64
	// WithYounger and InRetirementHomes are shares of pensioners. The others live
	// alone or as couples, in the proportion of those households.
	WithYounger, InRetirementHomes float64
	PeoplePerRetirementHome        float64
}

// Trade is a profession, with its share of all people.
type Trade struct {
	Name                string
	Share, Unemployment float64
}

const (
	single = iota
	singleParent
	pair
	family
	generations
	generationsWithChildren
	singlePensioner
	pensionerCouple
	householdTypes
	retirementHome = householdTypes
)

// HouseholdTypes names the types of Town.Households, in order.
func HouseholdTypes() []string {
	return []string{
		"single", "single_with_children", "couple", "couple_with_children",
		"intergenerational", "intergenerational_with_children", "single_pensioner", "pensioner_couple",
	}
}

type townsperson struct {
	age        uint8
	occupation Occupation
	trade      int32
}

type dwelling struct {
	kind    int32
	members []townsperson
}

// Found invents the people of a town.
func Found(ctx context.Context, town Town, society Society) (*Population, error) {
	return latest.Get(fmt.Sprintf("%#v %#v", town, society), func() (*Population, error) {
		p := &Population{seed: society.Seed, RegionNames: []string{"1"}, regionStart: []ID{0, ID(town.Size)}, Region: make([]uint16, town.Size)}
		draws := p.Key("town").Stream()
		young, grown, old, err := town.townspeople(draws)
		if err != nil {
			return nil, err
		}
		dwellings, err := town.house(draws, young, grown, old)
		if err != nil {
			return nil, err
		}
		random.Shuffle(draws.Next(), dwellings)
		trades, residences := Attribute{Name: Profession}, Attribute{Name: Residence, Levels: append(HouseholdTypes(), "retirement_home")}
		for _, trade := range town.Trades {
			trades.Levels = append(trades.Levels, trade.Name)
		}
		var households []int32
		for i, d := range dwellings {
			for _, person := range d.members {
				p.Age, p.Occupation, households = append(p.Age, person.age), append(p.Occupation, person.occupation), append(households, int32(i))
				trades.Codes, residences.Codes = append(trades.Codes, person.trade), append(residences.Codes, d.kind)
			}
		}
		p.Households, p.Attributes = newGrouping(households), []Attribute{trades, residences}
		return p, p.complete(ctx, society)
	})
}

// townspeople returns the children, the adults and the pensioners, each in random order.
func (t *Town) townspeople(draws *random.Stream) (young, grown, old []townsperson, err error) {
	var shares []float64
	for _, trade := range t.Trades {
		shares = append(shares, trade.Share)
	}
	for i, count := range Apportion(t.Size, shares) {
		trade, ages, generation, employed := t.Trades[i], Band{WorkingAge, PensionAge - 1}, &grown, 0
		switch trade.Name {
		case Child:
			ages, generation = Band{0, WorkingAge - 1}, &young
		case Pensioner:
			ages, generation = Band{PensionAge, MaxAge}, &old
		case Owner:
			ages.High = MaxAge
		default:
			employed = int(math.Round(float64(count) * (1 - trade.Unemployment)))
		}
		if count == 0 {
			continue
		}
		if t.Ages.sum(ages) == 0 {
			return nil, nil, nil, fmt.Errorf("the profession %s is for the ages %s, but ages has nobody there", trade.Name, ages)
		}
		years := random.Weighted(t.Ages[ages.Low : ages.High+1])
		for n := range count {
			age := uint8(ages.Low + years.Draw(draws.Next()))
			occupation := withoutWork(age)
			if n < employed {
				occupation = Worker
			} else if trade.Name == Child {
				occupation = min(occupation, Pupil)
			}
			*generation = append(*generation, townsperson{age, occupation, int32(i)})
		}
	}
	for _, generation := range [][]townsperson{young, grown, old} {
		random.Shuffle(draws.Next(), generation)
	}
	return young, grown, old, nil
}

// house gives each household those whom its type calls for, and deals out the rest at random.
func (t *Town) house(draws *random.Stream, young, grown, old []townsperson) (dwellings []dwelling, err error) {
	rounded := func(n int, share float64) int { return int(math.Round(float64(n) * share)) }
	withYounger := rounded(len(old), t.WithYounger)
	inHomes := min(rounded(len(old), t.InRetirementHomes), len(old)-withYounger)
	withYoungerOnes, inRetirement, alone := old[:withYounger], old[withYounger:][:inHomes], old[withYounger+inHomes:]

	adults, needed := [...]int{single: 1, singleParent: 1, pair: 2, family: 2, generations: 1, generationsWithChildren: 1}, 0
	for kind, each := range adults {
		needed += each * rounded(t.Size, t.Households[kind])
	}
	if needed > len(grown) {
		return nil, fmt.Errorf("the households need %d workers and owners, but the professions give %d; "+
			"lower households_per_person, or the shares of couples, children or pensioners", needed, len(grown))
	}
	if mixed := rounded(t.Size, t.Households[generations]) + rounded(t.Size, t.Households[generationsWithChildren]); mixed > withYounger {
		return nil, fmt.Errorf("%d intergenerational households need a pensioner each, but only %d pensioners live with younger people; "+
			"raise with_younger or the share of pensioners, or have fewer such households", mixed, withYounger)
	}
	add := func(kind int32, from *[]townsperson, n int) {
		dwellings, *from = append(dwellings, dwelling{kind, slices.Clone((*from)[:n])}), (*from)[n:]
	}
	for kind, each := range adults {
		for range rounded(t.Size, t.Households[kind]) {
			if add(int32(kind), &grown, each); kind >= generations {
				last := &dwellings[len(dwellings)-1]
				last.members, withYoungerOnes = append(last.members, withYoungerOnes[0]), withYoungerOnes[1:]
			}
		}
	}
	places := t.Households[singlePensioner] + 2*t.Households[pensionerCouple]
	if len(alone) > 0 && places == 0 {
		return nil, fmt.Errorf("%d pensioners have no household to live in; give single_pensioner or pensioner_couple a share", len(alone))
	}
	for couples := min(rounded(len(alone), t.Households[pensionerCouple]/max(places, 1e-300)), len(alone)/2); couples > 0; couples-- {
		add(pensionerCouple, &alone, 2)
	}
	for len(alone) > 0 {
		add(singlePensioner, &alone, 1)
	}
	for homes := min(max(rounded(t.Size, 1/t.PeoplePerRetirementHome), 1), len(inRetirement)); homes > 0; homes-- {
		add(retirementHome, &inRetirement, len(inRetirement)/homes)
	}

	for _, rest := range []struct {
		people []townsperson
		who    string
		kinds  []int32
	}{
		{grown, "workers and owners", []int32{generations, generationsWithChildren}},
		{withYoungerOnes, "pensioners", []int32{generations, generationsWithChildren}},
		{young, "children", []int32{singleParent, family, generationsWithChildren}},
	} {
		var choices []*dwelling
		for i := range dwellings {
			if slices.Contains(rest.kinds, dwellings[i].kind) {
				choices = append(choices, &dwellings[i])
			}
		}
		// Beyond this, households would no longer be of the type that they are named.
		const mostExtra = 6
		if len(rest.people) > mostExtra*len(choices) {
			return nil, fmt.Errorf("%d %s are left for %d households of the kind %s; raise households_per_person, or the share of such households",
				len(rest.people), rest.who, len(choices), HouseholdTypes()[rest.kinds[0]])
		}
		for _, person := range rest.people {
			d := choices[draws.Next().Below(len(choices))]
			d.members = append(d.members, person)
		}
	}
	return dwellings, nil
}
