package ledger

import "github.com/cordon-sim/cordon/sim/population"

// Tally counts changes for a stretch of people, until the ledger absorbs them.
// So threads that work on different stretches share nothing.
type Tally struct {
	nation Row
	// regions begins with firstRegion, and is nil unless the ledger keeps them.
	regions     []Row
	firstRegion int
	breakdowns  [][]Row
	ledger      *Ledger
}

// NewTally starts one for the people from first up to end. The ledger must have all its books.
func (l *Ledger) NewTally(first, end population.ID) Tally {
	t := Tally{ledger: l, firstRegion: int(l.people.Region[first])}
	if l.Regions != nil {
		t.regions = make([]Row, int(l.people.Region[end-1])+1-t.firstRegion)
	}
	for _, b := range l.Breakdowns {
		t.breakdowns = append(t.breakdowns, make([]Row, len(b.Today)))
	}
	return t
}

// Add changes one of today's counts on behalf of a person.
func (t *Tally) Add(person population.ID, count Count, change int32) {
	t.nation[count] += change
	if t.regions != nil {
		t.addDetail(person, count, change)
	}
}

// AddAll is Add for each of some people.
func (t *Tally) AddAll(people []population.ID, count Count, change int32) {
	t.nation[count] += change * int32(len(people))
	for i := 0; i < len(people) && t.regions != nil; i++ {
		t.addDetail(people[i], count, change)
	}
}

func (t *Tally) addDetail(person population.ID, count Count, change int32) {
	t.regions[int(t.ledger.people.Region[person])-t.firstRegion][count] += change
	for i, rows := range t.breakdowns {
		if b := &t.ledger.Breakdowns[i]; b.CountsPeople() {
			if g := b.group(person); g >= 0 {
				rows[g][count] += change
			}
		}
	}
}

// AddOrigin counts new infections at the origin with the given index.
func (t *Tally) AddOrigin(origin, infections int) {
	for i, rows := range t.breakdowns {
		if b := &t.ledger.Breakdowns[i]; !b.CountsPeople() {
			rows[b.ofLayer[origin]][NewInfections] += int32(infections)
		}
	}
}

// Post moves the changes to the ledger.
func (t *Tally) Post() {
	t.ledger.Nation.Today[0].absorb(&t.nation)
	for i := range t.regions {
		t.ledger.Regions.Today[t.firstRegion+i].absorb(&t.regions[i])
	}
	for i, rows := range t.breakdowns {
		for g := range rows {
			t.ledger.Breakdowns[i].Today[g].absorb(&rows[g])
		}
	}
}

func (r *Row) absorb(changes *Row) {
	for count, change := range changes {
		r[count] += change
	}
	*changes = Row{}
}
