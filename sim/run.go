package sim

import (
	"cmp"
	"context"
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/internal/surveillance"
	"github.com/cordon-sim/cordon/sim/internal/vaccine"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/rule"
)

// Replicate names one run of a model.
type Replicate struct {
	Seed, Number int
	// Detail keeps the daily counts by groups of people and by where they were infected.
	Detail bool
}

// Run is one run in progress. It owns only what changes.
type Run struct {
	model     *Model
	replicate Replicate
	key       random.Key
	day, step int

	ledger   *ledger.Ledger
	cases    *disease.Cases
	deciders []rule.Decider
	steering steering
	register *policy.Register
	effects  *policy.Effects
	pioneers pioneers
	// layers has those of each strain.
	layers [][]contact.Exposer
	// These are nil in a scenario without variants, vaccination, places, an economy or tests.
	strains      []strain
	campaign     *vaccine.Campaign
	whereabouts  *places.Whereabouts
	economy      economy.Economy
	surveillance *surveillance.Service
	// rehearse says that the deciders have not yet seen the days so far.
	rehearse bool

	// Buffers that are reused from day to day.
	orders   []policy.Order
	rounds   []round
	outboxes []*outbox
}

// Start begins a run, on the morning of day 0.
func (m *Model) Start(replicate Replicate) *Run {
	r := &Run{model: m, replicate: replicate, key: random.Seed(replicate.Seed).For("run").At(replicate.Number)}
	r.ledger = ledger.New(m.People, m.course.Scales())
	if replicate.Detail {
		r.ledger.KeepPeople()
		r.ledger.KeepOrigins("setting", m.origins(func(l policy.Layer) string { return cmp.Or(l.Setting, l.Name) }))
		r.ledger.KeepOrigins("layer", m.origins(func(l policy.Layer) string { return l.Name }))
	} else if m.regional() {
		r.ledger.KeepRegions()
	}
	r.cases = disease.NewCases(m.course, m.People, m.history.lead(), m.Span.Days, r.key.For("course"), r.ledger)
	r.register = policy.NewRegister(m.People.RegionSizes(), m.policies)
	r.effects = policy.NewEffects(&m.world, r.cases.State, r.key.For("staying away"))
	r.deciders = m.startRules()
	if m.plan != nil {
		r.whereabouts = m.plan.Start(r.placeSurroundings())
	}
	if m.economy != nil {
		r.economy = m.economy.Start(r.surroundings())
		r.economy.Record(-1, &r.ledger.Gauges)
	}
	r.gatherLayers()
	r.makeOutboxes()
	if len(m.Variants) > 0 {
		r.strains = make([]strain, m.People.Size())
	}
	r.relive()
	return r
}

// regional reports whether runs need the counts of each region.
func (m *Model) regional() bool {
	return slices.ContainsFunc(m.Rules, rule.Rule.Regional) || m.economy != nil && m.economy.Regional
}

func (m *Model) startRules() (deciders []rule.Decider) {
	for _, each := range m.Rules {
		deciders = append(deciders, each.Start(m.frame))
	}
	return deciders
}

func (r *Run) surroundings() economy.Surroundings {
	return economy.Surroundings{
		Key: r.key.For("economy"), Span: r.model.Span, Health: r.cases.State, Bedridden: r.cases.AnyBedridden, Dead: r.cases.Dead,
		Effects: r.effects, Ledger: r.ledger, Whereabouts: r.whereabouts, FirstLayer: len(r.model.layers[0]) + len(r.model.Places),
	}
}

func (r *Run) placeSurroundings() places.Surroundings {
	return places.Surroundings{Key: r.key.For("places"), Span: r.model.Span, Health: r.cases.State, Effects: r.effects, FirstLayer: len(r.model.layers[0])}
}

// gatherLayers adds the layers of the run's own places and economy to the shared ones.
func (r *Run) gatherLayers() {
	r.layers = slices.Clone(r.model.layers)
	for s, boost := range r.model.boosts {
		layers := slices.Clip(r.layers[s])
		for i := range r.model.Places {
			layers = append(layers, r.whereabouts.Layer(i, boost))
		}
		if host, ok := r.economy.(economy.Host); ok {
			for i := range r.model.economy.Layers {
				layers = append(layers, host.Layer(i, boost))
			}
		}
		r.layers[s] = layers
	}
}

func (r *Run) vaccinate() {
	supplies := r.effects.Of(policy.Vaccinate)
	if r.campaign == nil && (r.model.vaccinates || supplies != nil) {
		r.campaign = vaccine.NewCampaign(r.model.People, r.cases.State, r.key.For("vaccines"))
	}
	if r.campaign != nil {
		r.campaign.Step(r.day, supplies)
	}
}

func (r *Run) field() surveillance.Field {
	return surveillance.Field{
		World: &r.model.world, Cases: r.cases, Effects: r.effects, Ledger: r.ledger, Key: r.key.For("surveillance"),
		Layers: r.layers[0], Day: r.layerDay,
	}
}

func (r *Run) takeRapidTests() {
	if r.surveillance == nil && (r.model.searches || surveillance.Wanted(r.effects)) {
		r.surveillance = surveillance.New(r.field())
	}
	if r.surveillance != nil {
		r.surveillance.Morning(r.day)
	}
}

// trace has quarantines begin at a tick.
func (r *Run) trace(from int) {
	if r.surveillance != nil {
		r.surveillance.Trace(r.now(), from)
	}
}

func (r *Run) record() {
	r.cases.EndDay(r.day)
	if r.surveillance != nil {
		r.surveillance.Record(r.day)
	}
	r.recordVariants(r.day)
	if r.campaign != nil {
		r.campaign.Record(r.day, &r.ledger.Gauges)
	}
	if r.whereabouts != nil {
		r.whereabouts.Record(r.day, &r.ledger.Gauges)
	}
	if r.economy != nil {
		r.economy.Record(r.day, &r.ledger.Gauges)
	}
	if itemiser, ok := r.economy.(economy.Itemiser); ok && r.replicate.Detail {
		r.ledger.AddSheets(itemiser.Sheets())
	}
	r.register.Record(r.day, &r.ledger.Gauges)
	r.ledger.CloseDay()
}

// UseThreads lets a large run use several cores. Its results stay the same.
func (r *Run) UseThreads(threads int) { r.cases.Threads = threads }

// Done reports whether the run has reached the scenario's end.
func (r *Run) Done() bool { return r.day == r.model.Span.Days }

func (r *Run) decide(ctx context.Context) (err error) {
	if err := r.catchUp(ctx); err != nil {
		return err
	}
	r.orders = r.orders[:0]
	for _, decider := range r.deciders {
		if r.orders, err = decider.Decide(ctx, r.day, r.ledger, r.orders); err != nil {
			return err
		}
	}
	r.orders = r.steering.amend(r.orders)
	if err := r.register.Take(r.day, r.orders); err != nil {
		return err
	}
	var reactions []float64
	if reactor, ok := r.economy.(economy.Reactor); ok {
		reactions = reactor.Reactions()
	}
	return r.effects.Resolve(r.day, r.register, reactions...)
}
