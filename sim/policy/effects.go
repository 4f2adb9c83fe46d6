package policy

import (
	"cmp"
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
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

	world  *World
	health []disease.State
	// stayKey gives each person a lasting place in the queue to stay away.
	stayKey random.Key
	bound   map[string][]bound
	layers  []Barrier
}

// effect is one measure on one day.
type effect struct {
	*bound
	strength float64
	levels   []float64
}

// NewEffects starts with nothing in force. It keeps reading health.
func NewEffects(world *World, health []disease.State, key random.Key) *Effects {
	e := &Effects{world: world, health: health, stayKey: key, bound: map[string][]bound{}, layers: make([]Barrier, len(world.Layers))}
	for i := range e.layers {
		e.layers[i].Effects = e
	}
	return e
}

// Resolve replaces yesterday's effects by those of the register's orders.
func (e *Effects) Resolve(day int, register *Register) error {
	reaches, err := register.inForce()
	if err != nil {
		return err
	}
	var effects []effect
	for _, reach := range reaches {
		measures, err := e.bind(reach.policy)
		if err != nil {
			return err
		}
		for i := range measures {
			if strength := measures[i].strength.At(day); strength > 0 {
				effects = append(effects, effect{&measures[i], strength, reach.levels})
			}
		}
	}
	// Sorting keeps the order in which measures were written out of the rounding.
	slices.SortStableFunc(effects, func(a, b effect) int {
		return cmp.Or(cmp.Compare(a.lever, b.lever), cmp.Compare(a.strength, b.strength), slices.Compare(a.levels, b.levels))
	})
	for i := range e.layers {
		e.layers[i].reset()
	}
	for _, effect := range effects {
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

// on returns the strength of an effect on one person.
func (e *Effects) on(person population.ID, effect *effect) float64 {
	switch {
	case !effect.who.Has(person), effect.while != 0 && e.health[person]&effect.while == 0:
		return 0
	case len(effect.levels) == 1:
		return effect.strength * effect.levels[0]
	}
	return effect.strength * effect.levels[e.world.People.Region[person]]
}

// spares reports whether a person escapes all of some effects that keep people
// away. The effects are sorted by lever; each lever has a draw of its own.
func (e *Effects) spares(person population.ID, effects []effect) bool {
	spared := 1.0
	for i := range effects {
		spared *= 1 - e.on(person, &effects[i])
		if lever := effects[i].lever; i+1 == len(effects) || effects[i+1].lever != lever {
			if spared < 1 && !e.stayKey.At(int(lever)).At(int(person)).Chance(spared) {
				return false
			}
			spared = 1
		}
	}
	return true
}

// In returns today's barrier in one of the world's layers.
func (e *Effects) In(layer int) *Barrier { return &e.layers[layer] }

// Barrier is what stands between an exposure and an infection in one layer.
type Barrier struct {
	*Effects
	// open is the share of exposures left by the measures that treat all alike.
	open       float64
	away, thin []effect
}

func (b *Barrier) reset() { b.open, b.away, b.thin = 1, b.away[:0], b.thin[:0] }

func (b *Barrier) add(e effect) {
	alike := e.who == nil && e.while == 0 && len(e.levels) == 1
	switch strength := e.strength * e.levels[0]; {
	case alike && (strength == 1 || !e.lever.keepsAway()):
		b.open *= 1 - strength
	case e.lever.keepsAway():
		b.away = append(b.away, e)
	default:
		b.thin = append(b.thin, e)
	}
}

// Shut reports whether no exposure can pass.
func (b *Barrier) Shut() bool { return b.open == 0 }

// Clear reports whether every exposure passes.
func (b *Barrier) Clear() bool { return b.open == 1 && len(b.away)+len(b.thin) == 0 }

// Passes decides with one draw whether an exposure gets through. A measure on
// contacts acts once on a contact, whether it covers one party or both.
func (b *Barrier) Passes(exposure contact.Exposure, draw random.Key) bool {
	open := b.open
	for i := range b.thin {
		open *= 1 - max(b.on(exposure.Source, &b.thin[i]), b.on(exposure.Target, &b.thin[i]))
	}
	return draw.Chance(open) && b.spares(exposure.Source, b.away) && b.spares(exposure.Target, b.away)
}
