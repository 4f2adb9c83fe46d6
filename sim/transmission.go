package sim

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/internal/parallel"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// batch is how many sources are handled at once; their exposures stay in cache.
const batch = 1024

// round is one strain in one layer.
type round struct {
	strain strain
	layer  int
	day    contact.Day
	// barrierKey decides which exposures get past measures.
	barrierKey random.Key
}

// outbox is what the infectious of one part do in a step. Its memory is reused.
type outbox struct {
	spreaders, sources []population.ID
	exposures          []contact.Exposure
	// to has the exposures that got through, by the target's part, round after round.
	to [][]attempt
	// read is how far this part has read in each outbox.
	read []int
	// newByStrain counts the day's infections in this part.
	newByStrain []int
}

type attempt struct {
	contact.Exposure
	round int32
}

// transmit lets each layer propose exposures, and infects where the target is
// susceptible and no measure intervenes. Someone exposed in two layers in one
// step counts towards the earlier, and likewise for two strains. Places are met
// in at every step, and other layers once a day.
//
// First each part's sources write to their outbox, while nobody's health changes.
// Then each part reads what is addressed to it. So threads share nothing.
func (r *Run) transmit() {
	if r.cases.Infectious() == 0 {
		return
	}
	parts, threads := r.cases.Parts, parallel.Threads(r.cases.Threads, r.cases.Infectious())
	if r.whereabouts != nil {
		r.whereabouts.Gather(parts)
	}
	r.listRounds()
	parallel.For(len(parts), threads, r.propose)
	if r.pioneers.followed(r.now().Tick()) {
		threads = 1
	}
	parallel.For(len(parts), threads, r.receive)
}

func (r *Run) listRounds() {
	r.rounds = r.rounds[:0]
	date := r.model.Span.Date(r.day)
	for _, inPlaces := range []bool{false, true} {
		for s := range strain(len(r.layers)) {
			for i, layer := range r.model.world.Layers {
				if layer.Places == inPlaces && (inPlaces || r.step == 0) && layer.Weekdays.Includes(date) && !r.effects.In(i).Shut() {
					day := r.layerDay(i, r.day)
					r.rounds = append(r.rounds, round{s, i, day, day.Key.For("barrier")})
				}
			}
		}
	}
}

func (r *Run) propose(part int) {
	out := r.outboxes[part]
	for i := range out.to {
		out.to[i] = out.to[i][:0]
	}
	out.spreaders = r.cases.Parts[part].Spreaders(out.spreaders[:0])
	var sources []population.ID
	inPlaces := false
	for i, round := range r.rounds {
		changed := i == 0 || round.strain != r.rounds[i-1].strain
		if r.model.world.Layers[round.layer].Places && !inPlaces {
			inPlaces, changed = true, true
			for _, patient := range r.whereabouts.InfectiousPatients() {
				if r.cases.PartOf(patient) == part {
					out.spreaders = append(out.spreaders, patient)
				}
			}
		}
		if changed {
			sources = r.carrying(round.strain, out)
		}
		for some := range slices.Chunk(sources, batch) {
			out.exposures = r.layers[round.strain][round.layer].Expose(round.day, some, out.exposures[:0])
			for _, e := range r.sift(out.exposures, &round) {
				to := &out.to[r.cases.PartOf(e.Target)]
				*to = append(*to, attempt{e, int32(i)})
			}
		}
	}
}

// sift keeps the exposures whose target is susceptible, and that no measure stops.
func (r *Run) sift(exposures []contact.Exposure, round *round) []contact.Exposure {
	health, n := r.cases.State, 0
	for _, e := range exposures {
		exposures[n] = e
		n += int((uint32(health[e.Target]) - 1) >> 31)
	}
	barrier, susceptibility := r.effects.In(round.layer), r.model.Course.Susceptibility
	if barrier.Clear() && susceptibility == nil {
		return exposures[:n]
	}
	inPlaces := r.model.world.Layers[round.layer].Places
	return slices.DeleteFunc(exposures[:n], func(e contact.Exposure) bool {
		draw := round.barrierKey.At(int(e.Source)).At(int(e.Target))
		return susceptibility != nil && !draw.At(0).Chance(susceptibility[r.model.People.Age[e.Target]]) ||
			!barrier.Passes(e, draw) || !inPlaces && (!barrier.Attends(e.Source) || !barrier.Attends(e.Target))
	})
}

func (r *Run) receive(part int) {
	cases, tick := r.cases.Parts[part], r.now().Tick()
	read, followed := r.outboxes[part].read, r.pioneers.followed(tick)
	clear(read)
	for i, round := range r.rounds {
		for from, out := range r.outboxes {
			attempts, n := out.to[part], read[from]
			for ; n < len(attempts) && attempts[n].round == int32(i); n++ {
				if cases.Infect(attempts[n].Target) && followed {
					r.pioneers.credit(attempts[n].Source, tick)
				}
			}
			read[from] = n
		}
		cases.AddAll(r.beginCourses(part, round.strain, 1+round.layer, tick), ledger.Transmissions, 1)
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

// beginCourses starts the courses of a part's latest infections, from a tick, and returns
// those people. The origin counts from outside.
func (r *Run) beginCourses(part int, s strain, origin, tick int) []population.ID {
	cases := r.cases.Parts[part]
	people := cases.Schedule(tick)
	cases.AddOrigin(origin, len(people))
	r.outboxes[part].newByStrain[s] += len(people)
	for i := 0; i < len(people) && r.strains != nil; i++ {
		r.strains[people[i]] = s
	}
	for i := 0; i < len(people) && r.pioneers.wanted(); i++ {
		r.pioneers.enlist(people[i], tick+cases.Contagious(people[i]))
	}
	return people
}

func (r *Run) makeOutboxes() {
	for range r.cases.Parts {
		r.outboxes = append(r.outboxes, &outbox{to: make([][]attempt, len(r.cases.Parts)), read: make([]int, len(r.cases.Parts)), newByStrain: make([]int, len(r.model.boosts))})
	}
}
