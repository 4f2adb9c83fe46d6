package sim

import (
	"math"

	"github.com/cordon-sim/cordon/sim/population"
)

// pioneerCount is enough cases for a steady mean, and few enough that nearly
// everybody they meet is susceptible.
const pioneerCount = 200

// pioneers follows the first cases of a run, to measure R0.
type pioneers struct {
	people map[population.ID]bool
	// over is the first tick at which none of them is infectious any more.
	over      int
	secondary int
}

func (p *pioneers) wanted() bool { return len(p.people) < pioneerCount }

func (p *pioneers) enlist(person population.ID, over int) {
	if p.people == nil {
		p.people = map[population.ID]bool{}
	}
	p.people[person], p.over = true, max(p.over, over)
}

// followed reports whether infections at a tick can still change the measurement.
func (p *pioneers) followed(tick int) bool { return p.wanted() || tick < p.over }

func (p *pioneers) credit(source population.ID, tick int) {
	if tick < p.over && p.people[source] {
		p.secondary++
	}
}

// r0 is NaN while some of them could still infect others.
func (p *pioneers) r0(tick int) float64 {
	if len(p.people) == 0 || tick < p.over {
		return math.NaN()
	}
	return float64(p.secondary) / float64(len(p.people))
}
