package sim

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/cordon-sim/cordon/sim/rule"
)

// Fork returns a copy of the run. Left alone, the two go on identically.
func (r *Run) Fork() *Run { return r.forkUnder(r.model) }

// Branch returns a fork that goes on under another model's rules. They decide
// as if they had watched the days so far, without having acted on them.
func (r *Run) Branch(to *Model) (*Run, error) {
	from := r.model
	if to == from {
		return r.Fork(), nil
	}
	for _, part := range []struct {
		name string
		same bool
	}{
		{"population", to.People == from.People || slices.Equal(to.People.Age, from.People.Age) && slices.Equal(to.People.Region, from.People.Region)},
		{"layers", slices.Equal(to.LayerNames(), from.LayerNames())},
		{"places", reflect.DeepEqual(to.Places, from.Places)},
		{"dates", to.Span == from.Span},
		{"disease", reflect.DeepEqual(to.Course, from.Course)},
		{"number of variants", len(to.Variants) == len(from.Variants)},
		{"economy", reflect.DeepEqual(to.Economy, from.Economy)},
	} {
		if !part.same {
			return nil, fmt.Errorf("scenarios that share their first days must agree in their %s", part.name)
		}
	}
	if r.ledger.Regions == nil && to.regional() {
		return nil, errors.New("a scenario with a rule per region can only share the first days of one that has such a rule too; put it first")
	}
	f := r.forkUnder(to)
	f.deciders, f.rehearse = to.startRules(), true
	f.register.Declare(to.policies)
	return f, nil
}

func (r *Run) catchUp(ctx context.Context) error {
	for day := 0; day < r.day && r.rehearse; day++ {
		for _, decider := range r.deciders {
			if _, err := decider.Decide(ctx, day, r.ledger.Until(day), nil); err != nil {
				return err
			}
		}
	}
	r.rehearse = false
	return nil
}

func (r *Run) forkUnder(model *Model) *Run {
	f := &Run{
		model: model, rehearse: r.rehearse, replicate: r.replicate, key: r.key, day: r.day,
		ledger: r.ledger.Clone(), deciders: cloneDeciders(r.deciders), register: r.register.Clone(),
		steering: r.steering.clone(), pioneers: r.pioneers,
		strains: slices.Clone(r.strains),
	}
	f.pioneers.people = maps.Clone(r.pioneers.people)
	f.cases = r.cases.Clone(f.ledger)
	f.effects = r.effects.Clone(&model.world, f.cases.State)
	if r.campaign != nil {
		f.campaign = r.campaign.Clone(f.cases.State)
	}
	if r.whereabouts != nil {
		f.whereabouts = r.whereabouts.Clone(f.placeSurroundings())
	}
	if r.economy != nil {
		f.economy = r.economy.Clone(f.surroundings())
	}
	f.gatherLayers()
	f.makeOutboxes()
	if r.surveillance != nil {
		f.surveillance = r.surveillance.Clone(f.field())
	}
	return f
}

func cloneDeciders(deciders []rule.Decider) []rule.Decider {
	clones := make([]rule.Decider, len(deciders))
	for i, decider := range deciders {
		clones[i] = decider.Clone()
	}
	return clones
}
