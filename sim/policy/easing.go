package policy

import (
	"math"
	"slices"
)

// faded is the strength below which a measure that is easing out is gone.
const faded = 1e-6

// Easing makes a measure take hold gradually, and fade after its policy ends.
// The zero value makes it act at once.
type Easing struct {
	// Rate is the share of the gap to its target that the strength closes on the
	// day the policy starts or ends, and then Every so many days.
	Rate  float64
	Every int
	// Steps, if not zero, rounds the strength down to a multiple of 1/Steps.
	Steps int
	// Sudden makes it take hold at once, so that it only fades gradually.
	Sudden bool
}

// easing is the state of one measure that eases.
type easing struct {
	policy *Policy
	index  int
	*bound
	// target has no levels unless the policy is in force somewhere today.
	target  Effect
	regions []eased
}

type eased struct {
	strength float64
	inForce  bool
	since    int
}

func (e *Effects) easingOf(p *Policy, index int, measure *bound) *easing {
	for _, known := range e.easing {
		if known.index == index && known.policy.Same(p) {
			return known
		}
	}
	fresh := &easing{policy: p, index: index, bound: measure, regions: make([]eased, len(e.world.People.RegionNames))}
	e.easing = append(e.easing, fresh)
	return fresh
}

// ease moves each easing measure towards today's target, and appends its effect.
func (e *Effects) ease(day int, effects []Effect) []Effect {
	e.easing = slices.DeleteFunc(e.easing, func(m *easing) (over bool) {
		levels := make([]float64, len(m.regions))
		over = m.target.levels == nil
		for r := range m.regions {
			levels[r] = m.move(r, day)
			over = over && m.regions[r].strength == 0
		}
		if slices.Max(levels) > 0 {
			effects = append(effects, Effect{m.bound, 1, collapse(levels)})
		}
		m.target = Effect{}
		return over
	})
	return effects
}

func (m *easing) move(region, day int) float64 {
	state, target, inForce := &m.regions[region], 0.0, false
	if m.target.levels != nil {
		target, inForce = m.target.In(region), m.target.level(region) > 0
	}
	if inForce != state.inForce {
		state.inForce, state.since = inForce, day
	}
	if inForce && m.Easing.Sudden {
		state.strength = target
	} else if (day-state.since)%m.Easing.Every == 0 {
		// The conversion forbids a fused multiply-add, which would round differently.
		if state.strength += float64(m.Easing.Rate * (target - state.strength)); target == 0 && state.strength < faded {
			state.strength = 0
		}
	}
	if steps := float64(m.Easing.Steps); steps > 0 {
		return math.Floor(state.strength*steps) / steps
	}
	return state.strength
}
