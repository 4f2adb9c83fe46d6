package inputoutput

import (
	"context"
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
)

// Design describes the economy. Its slices of numbers are by sector.
type Design struct {
	Technology
	HomeProductivity []float64
	// Growth is a year's. Everything grows alike, so a day is solved without it and then scaled.
	Growth float64

	// Fear is a squashed sum of three terms: the share of workers kept from work
	// over FullLockdown, the share of people ill, and the day's rise in the share dead.
	FearOfLockdown, FearOfIllness, FearOfDeaths, FullLockdown float64
	// Ill names the series of those who cannot work. Without it, they are the
	// symptomatic, or the infectious in a disease without symptoms.
	Ill string
	// Health, if set, takes the place of the scenario's own epidemic.
	Health []HealthReport

	Firms
	Credit

	// FearContacts is the share of leisure and shopping contacts that full fear removes.
	FearContacts float64
	// JobContacts keeps those who are not employed away from work.
	JobContacts bool
}

// layerName is that of a layer in which nobody meets. Measures on work reach the
// economy through it, whatever the scenario's own layers are.
const layerName = "employment"

// layout is what the runs of an economy share.
type layout struct {
	*Design
	people *population.Population
	plan   *places.Plan
	ill    ledger.Count
	// sectorOf is negative for those who do not work.
	sectorOf []int32
	// regionOf has, for each of the table's regions, the population's of that name, or ledger.Nationwide.
	regionOf []int
	// reported has Design.Health by day and region.
	reported [][]health
	// workers are by region and sector.
	workers [][]float64
	groups  []group
}

// Settle implements economy.Design.
func (d *Design) Settle(_ context.Context, ground economy.Ground, _ func(done, total int)) (*economy.Settled, error) {
	l := &layout{Design: d, plan: ground.Places, ill: ledger.Symptomatic}
	if d.Ill == "infected" {
		l.ill = ledger.Infected
	} else if d.Ill == "infectious" || d.Ill == "" && !ground.Course.HasSymptoms() {
		l.ill = ledger.Infectious
	}
	var sizes []float64
	for i := range d.Sectors {
		sizes = append(sizes, d.Workers.Sum(i))
	}
	var err error
	if l.people, l.sectorOf, err = economy.Employ(ground.People, d.Names(), sizes, d.Seed); err != nil {
		return nil, err
	}
	for r, name := range d.Regions {
		l.regionOf, l.workers = append(l.regionOf, slices.Index(l.people.RegionNames, name)), append(l.workers, nil)
		for i := range d.Sectors {
			l.workers[r] = append(l.workers[r], sum(d.Workers[r][i]))
		}
	}
	if err := l.readHealth(ground.Span); err != nil {
		return nil, fmt.Errorf("economy: health: %w", err)
	}
	l.formGroups()
	opening := l.open()
	return &economy.Settled{
		People: l.people, Series: l.seriesNames(), Regional: slices.Max(l.regionOf) >= 0, Reactions: l.reactions(), Caveat: d.Caveat(), Cost: d.cost,
		Layers: []policy.Layer{{
			Label:    contact.Label{Name: layerName, Setting: contact.Work, Weekdays: calendar.EveryDay},
			Nominal:  true,
			Includes: func(id population.ID) bool { return l.sectorOf[id] >= 0 },
		}},
		Support: []policy.Lever{policy.ShortTimeWork, policy.Grants, policy.FinancingFacility, policy.GuaranteedLoans},
		Start:   func(around economy.Surroundings) economy.Economy { return l.resume(around, opening) },
	}, nil
}

func (d *Design) cost(lever policy.Lever, layer policy.Layer) string {
	switch atWork := layer.Nominal || layer.Places && layer.Setting != contact.Home; {
	case atWork && lever == policy.WorkFromHome:
		return fmt.Sprintf("keeps %.0f%% of the work; fear", 100*sum(d.HomeProductivity)/float64(len(d.Sectors)))
	case atWork && lever == policy.Close:
		return "lost jobs, and fear"
	}
	return map[policy.Lever]string{
		policy.ShortTimeWork: "the state pays idle workers", policy.Grants: "cash for small firms",
		policy.GuaranteedLoans: "cash for small firms", policy.FinancingFacility: "large firms do not fail",
	}[lever]
}

// reactions lists how people may answer to the economy; Reactions gives their strengths.
func (l *layout) reactions() (measures []policy.Measure) {
	if l.FearContacts > 0 {
		measures = append(measures, policy.Measure{Lever: policy.ReduceContacts, Targets: []string{contact.Leisure, contact.Shopping}, Origin: "fear_contacts"})
	}
	for i := 0; i < len(l.Sectors) && l.JobContacts; i++ {
		if attribute, _ := l.people.Attribute(economy.SectorAttribute); slices.Contains(attribute.Levels, l.Sectors[i].Name) {
			who := population.Who{Filters: []population.Filter{{Column: economy.SectorAttribute, Values: []string{l.Sectors[i].Name}}}}
			measures = append(measures, policy.Measure{Lever: policy.Close, Targets: []string{contact.Work}, Who: who, Origin: "job_contacts"})
		}
	}
	return measures
}

// Reactions implements economy.Reactor.
func (e *running) Reactions() (strengths []float64) {
	if e.FearContacts > 0 {
		strengths = append(strengths, min(e.FearContacts*e.fear, 1))
	}
	for i := 0; i < len(e.Sectors) && e.JobContacts; i++ {
		if attribute, _ := e.people.Attribute(economy.SectorAttribute); slices.Contains(attribute.Levels, e.Sectors[i].Name) {
			// Those whose workplace is closed stay away already.
			strengths = append(strengths, max(1-e.outcomes[i].Employed/max(1-e.sectors[i].closed, tiny), 0))
		}
	}
	return strengths
}

// Layer implements economy.Host.
func (e *running) Layer(int, float64) contact.Exposer { return nobody{} }

type nobody struct{}

func (nobody) Expose(_ contact.Day, _ []population.ID, exposures []contact.Exposure) []contact.Exposure {
	return exposures
}
func (nobody) Meets(contact.Day, population.ID) bool { return false }
func (nobody) Acquaintances(_ contact.Day, _ population.ID, contacts []population.ID) []population.ID {
	return contacts
}
