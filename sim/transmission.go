package sim

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
)

// batch is how many sources are handled at once; their exposures stay in cache.
const batch = 2048

// transmit lets each layer propose exposures, and infects where the target is
// susceptible and no measure intervenes. Someone exposed in two layers in one
// step counts towards the earlier, and likewise for two strains. Places are met
// in at every step, and other layers once a day.
func (r *Run) transmit() {
	r.spreaders = r.cases.Spreaders(r.spreaders[:0])
	if r.step == 0 {
		r.transmitFrom(r.spreaders, false)
	}
	if r.whereabouts != nil {
		r.spreaders = r.whereabouts.Gather(r.spreaders)
		r.transmitFrom(r.spreaders, true)
	}
}

func (r *Run) transmitFrom(spreaders []population.ID, inPlaces bool) {
	if len(spreaders) == 0 {
		return
	}
	date := r.model.Span.Date(r.day)
	for s := range strain(len(r.layers)) {
		sources := r.carrying(s, spreaders)
		for i, layer := range r.model.world.Layers {
			if layer.Places == inPlaces && layer.Weekdays.Includes(date) && !r.effects.In(i).Shut() {
				r.transmitIn(i, s, sources)
			}
		}
	}
}

func (r *Run) transmitIn(layer int, s strain, spreaders []population.ID) {
	day, barrier := r.layerDay(layer, r.day), r.effects.In(layer)
	barrierKey, susceptibility := day.Key.For("barrier"), r.model.Course.Susceptibility
	unhindered, health := barrier.Clear() && susceptibility == nil, r.cases.State
	passesBarrier := barrier.Passes
	if r.model.world.Layers[layer].Places {
		passesBarrier = barrier.PassesIfMet
	}
	passes := func(e contact.Exposure) bool {
		draw := barrierKey.At(int(e.Source)).At(int(e.Target))
		return (susceptibility == nil || draw.At(0).Chance(susceptibility[r.model.People.Age[e.Target]])) && passesBarrier(e, draw)
	}
	for sources := range slices.Chunk(spreaders, batch) {
		r.exposures = r.layers[s][layer].Expose(day, sources, r.exposures[:0])
		for _, e := range r.exposures {
			if health[e.Target] == disease.Susceptible && (unhindered || passes(e)) {
				r.pioneers.credit(e.Source, r.now().Tick())
				r.ledger.Add(e.Target, ledger.Transmissions, 1)
				r.infect(e.Target, s, 1+layer, 0)
			}
		}
	}
}

// layerDay describes a day in a layer. Only today's attendance is known.
func (r *Run) layerDay(layer, day int) contact.Day {
	d := contact.Day{
		// Keyed by name, so that adding or reordering layers leaves the others' luck alone.
		Key:     r.key.For("contacts").For(r.model.world.Layers[layer].Name).At(day),
		Weekday: r.model.Span.Date(day).Weekday(),
	}
	if r.step > 0 && r.model.world.Layers[layer].Places {
		d.Key = d.Key.For("step").At(r.step)
	}
	if barrier := r.effects.In(layer); day == r.day && !barrier.Attended() {
		d.Attends = barrier.Attends
	}
	return d
}

// infect dates the infection some steps ago. The origin counts from outside.
func (r *Run) infect(person population.ID, s strain, origin, ago int) {
	if r.strains != nil {
		r.strains[person] = s
		r.newByStrain[s]++
	}
	r.pioneers.enlist(person, r.cases.Infect(person, r.now(), ago))
	r.ledger.AddOrigin(origin)
}
