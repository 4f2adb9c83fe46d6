package sim

import (
	"maps"
	"slices"

	"github.com/cordon-sim/cordon/sim/rule"
)

// Fork returns a copy of the run. Left alone, the two go on identically.
func (r *Run) Fork() *Run {
	f := &Run{
		model: r.model, replicate: r.replicate, key: r.key, day: r.day,
		ledger: r.ledger.Clone(), deciders: cloneDeciders(r.deciders), register: r.register.Clone(),
		steering: r.steering.clone(), pioneers: r.pioneers,
		strains: slices.Clone(r.strains), newByStrain: slices.Clone(r.newByStrain),
	}
	f.pioneers.people = maps.Clone(r.pioneers.people)
	f.cases = r.cases.Clone(f.ledger)
	f.effects = r.effects.Clone(f.cases.State)
	if r.campaign != nil {
		f.campaign = r.campaign.Clone(f.cases.State)
	}
	if r.economy != nil {
		f.economy = r.economy.Clone(f.surroundings())
	}
	f.gatherLayers()
	return f
}

func cloneDeciders(deciders []rule.Decider) []rule.Decider {
	clones := make([]rule.Decider, len(deciders))
	for i, decider := range deciders {
		clones[i] = decider.Clone()
	}
	return clones
}
