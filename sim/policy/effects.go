package policy

import (
	"cmp"
	"slices"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// mostBound caps the cache of bound policies, which a rule function that makes
// a new policy for each day and region would otherwise grow without end.
const mostBound = 1000

// Effects is what the measures in force do today, in one run.
type Effects struct {
	// Warnings tell of measures that were ordered but could not act.
	Warnings []string

	// Alerts is nil until somebody looks for cases.
	Alerts *Alerts

	day int
	// Tick is the present step, which decides whose isolation is over.
	Tick   int
	world  *World
	health []disease.State
	// stayKey gives each person a lasting place in the queue to stay away.
	stayKey random.Key
	bound   map[string][]bound
	easing  []*easing
	layers  []Barrier
	general [levers][]Effect
	// alertTicks has the longest that any of today's effects lasts, by situation.
	alertTicks [Traced + 1]int
}

// Effect is one measure on one day.
type Effect struct {
	*bound
	strength float64
	// levels has one for each region, or just one if that holds everywhere.
	levels []float64
}

// In returns the effect's strength in a region.
func (e *Effect) In(region int) float64 { return float64(e.strength * e.level(region)) }

func (e *Effect) level(region int) float64 { return e.levels[min(region, len(e.levels)-1)] }

// Strongest returns the effect's strength in the region where it is highest.
func (e *Effect) Strongest() float64 { return float64(e.strength * slices.Max(e.levels)) }

// Queue returns the order of vaccination.
func (e *Effect) Queue() *population.Queue { return e.queue }

// Layers returns the indexes of the layers that the effect is for.
func (e *Effect) Layers() []int { return e.layers }

// Limits returns the series that bound a search for cases.
func (e *Effect) Limits() *Limits { return &e.limits }

// Covers reports whether a person is in the group that the effect is aimed at.
func (e *Effect) Covers(person population.ID) bool { return e.who.Has(person) }

// AimedAt returns that group.
func (e *Effect) AimedAt() *population.Set { return e.who }

// Identity is the same from day to day, for support to firms.
func (e *Effect) Identity() string { return e.tieBreak }

// NewEffects starts with nothing in force. It keeps reading health.
func NewEffects(world *World, health []disease.State, key random.Key) *Effects {
	e := &Effects{world: world, health: health, stayKey: key, bound: map[string][]bound{}, layers: make([]Barrier, len(world.Layers))}
	for i := range e.layers {
		e.layers[i] = Barrier{effects: e, open: 1, rotaKey: key.For("rota").For(world.Layers[i].Name)}
	}
	return e
}

// Clone returns a copy, taken between days, for an alike world and other health.
func (e *Effects) Clone(world *World, health []disease.State) *Effects {
	clone := NewEffects(world, health, e.stayKey)
	clone.Warnings = slices.Clone(e.Warnings)
	for _, m := range e.easing {
		own := *m
		own.regions = slices.Clone(m.regions)
		clone.easing = append(clone.easing, &own)
	}
	return clone
}

// Resolve replaces yesterday's effects by those of the register's orders, and by the
// world's reactions at the given strengths.
func (e *Effects) Resolve(day int, register *Register, reactions ...float64) error {
	reaches, err := register.inForce()
	if err != nil {
		return err
	}
	e.day = day
	var effects []Effect
	for _, reach := range reaches {
		measures, err := e.bind(reach.policy)
		if err != nil {
			return err
		}
		for i := range measures {
			effect := Effect{&measures[i], measures[i].strength.At(day) * measures[i].Season.on(e.world.Span.Date(day)), reach.levels}
			if effect.Easing.Rate > 0 {
				e.easingOf(reach.policy, i, &measures[i]).target = effect
			} else if effect.strength > 0 || effect.Lever == PCRTests { // Its strength is only one source of demand.
				effects = append(effects, effect)
			}
		}
	}
	for i, strength := range reactions {
		if strength > 0 {
			effects = append(effects, Effect{&e.world.reactions[i], strength, []float64{1}})
		}
	}
	effects = e.ease(day, effects)
	// Sorting keeps the order in which measures were written out of the rounding and the draws.
	slices.SortStableFunc(effects, func(a, b Effect) int {
		return cmp.Or(cmp.Compare(a.Lever, b.Lever), cmp.Compare(a.strength, b.strength), slices.Compare(a.levels, b.levels), cmp.Compare(a.tieBreak, b.tieBreak))
	})
	for i := range e.layers {
		e.layers[i].reset()
	}
	e.general = [levers][]Effect{}
	clear(e.alertTicks[:])
	for _, effect := range effects {
		e.alertTicks[effect.While] = max(e.alertTicks[effect.While], effect.Days*e.world.Steps)
		if !effect.Lever.hinders() {
			e.general[effect.Lever] = append(e.general[effect.Lever], effect)
			continue
		}
		for _, layer := range effect.layers {
			e.layers[layer].add(effect)
		}
	}
	return nil
}

func (e *Effects) bind(p *Policy) ([]bound, error) {
	if measures, ok := e.bound[p.identity]; ok {
		return measures, nil
	}
	measures, err := e.world.bind(p)
	if err != nil {
		return nil, err
	}
	// A rule function can make policies that nobody has checked yet.
	if !slices.ContainsFunc(e.world.checked, p.Same) {
		for _, warning := range e.world.warnings(p, measures, nil) {
			if !slices.Contains(e.Warnings, warning) {
				e.Warnings = append(e.Warnings, warning)
			}
		}
	}
	if len(e.bound) == mostBound {
		clear(e.bound)
	}
	e.bound[p.identity] = measures
	return measures, nil
}

// Of returns today's effects of a lever that is no part of a barrier.
func (e *Effects) Of(lever Lever) []Effect { return e.general[lever] }

// In returns today's barrier in one of the world's layers.
func (e *Effects) In(layer int) *Barrier { return &e.layers[layer] }

// On returns the strength of an effect on one person.
func (e *Effects) On(person population.ID, effect *Effect) float64 {
	if !effect.who.Has(person) || effect.While != Always && !e.applies(person, effect.Measure) {
		return 0
	}
	strength := effect.In(0)
	if len(effect.levels) > 1 {
		strength = effect.In(int(e.world.People.Region[person]))
	}
	if effect.ranking == nil {
		return strength
	} else if effect.ranking.Within(person, strength) {
		return 1
	}
	return 0
}

// Reaches reports whether an effect is aimed at a person, and is in force where
// they live.
func (e *Effects) Reaches(person population.ID, effect *Effect) bool {
	return effect.who.Has(person) && effect.level(int(e.world.People.Region[person])) > 0
}

// Residents counts the people of the regions where an effect is in force.
func (e *Effects) Residents(effect *Effect) (people int) {
	for region, size := range e.world.People.RegionSizes() {
		if effect.level(region) > 0 {
			people += size
		}
	}
	return people
}

// Complies reports whether a person is among the share that an effect reaches.
func (e *Effects) Complies(person population.ID, effect *Effect) bool {
	strength := e.On(person, effect)
	return strength == 1 || strength > 0 && e.Place(person, effect) < strength
}

// Place returns the share that an effect must exceed to reach a person.
func (e *Effects) Place(person population.ID, effect *Effect) float64 {
	if effect.ranking != nil {
		return effect.ranking.Place(person)
	}
	return e.stayKey.At(int(effect.Lever)).At(int(person)).Unit()
}

// mayIsolate is false for most of those to whom no isolation applies.
func (e *Effects) mayIsolate(person population.ID) bool {
	return e.health[person]&disease.Infected != 0 || e.Alerts != nil && e.Alerts.ever[person>>6]>>(person&63)&1 != 0
}

// hasCause is mayIsolate without those whose alerts are over.
func (e *Effects) hasCause(person population.ID) bool {
	return e.mayIsolate(person) && (e.health[person]&disease.Infected != 0 ||
		e.Alerts.positive.Since(person, e.Tick) < e.alertTicks[Positive] || e.Alerts.traced.Since(person, e.Tick) < e.alertTicks[Traced])
}

func (e *Effects) applies(person population.ID, m *Measure) bool {
	switch {
	case m.While == Symptomatic:
		return e.health[person]&disease.Symptomatic != 0
	case m.While == Detected:
		return e.health[person]&(disease.Detected|disease.Infected) == disease.Detected|disease.Infected
	case e.Alerts == nil:
		return false
	}
	return e.Alerts.Of(m.While).Since(person, e.Tick) < m.Days*e.world.Steps
}

// Overall returns the joint strength of a lever on the nation, where a region
// counts by its share of the people.
func (e *Effects) Overall(lever Lever) float64 {
	spared := 1.0
	for _, effect := range e.Of(lever) {
		spared *= 1 - e.Nationally(&effect)
	}
	return 1 - spared
}

// Nationally is Overall for one effect.
func (e *Effects) Nationally(effect *Effect) float64 {
	reached := 0.0
	for region, size := range e.world.People.RegionSizes() {
		reached += float64(effect.In(region) * float64(size))
	}
	return reached / float64(e.world.People.Size())
}

// Spared returns the share that a lever's effects leave, if that is the same for
// everybody. Otherwise it returns 1, and On must be asked for each person.
func (e *Effects) Spared(lever Lever) (share float64, alike bool) {
	for _, effect := range e.Of(lever) {
		if effect.who != nil || len(effect.levels) > 1 {
			return 1, false
		}
	}
	return 1 - e.Overall(lever), true
}
