package sectors

import (
	"context"
	"crypto/sha256"
	"fmt"
	"math"

	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/internal/memo"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/random"
)

// The course of the burn-in, in shares of its length. Firms first
// find their size unharmed; then the weak ones fail; then fixed costs set.
const (
	freshCashAt    = 71.0 / 328
	bankruptcyFrom = 143.0 / 328
	fixedCostsFrom = 177.0 / 328
	baselineWeeks  = 10
	freshCash      = 500
)

// Settle implements economy.Design.
func (d *Design) Settle(ctx context.Context, ground economy.Ground, progress func(done, total int)) (*economy.Settled, error) {
	people, roles, err := d.roles(ground.People)
	if err != nil {
		return nil, err
	}
	layers := d.layers(people)
	opening, err := remembered.Get(fmt.Sprintf("%#v %x", d.Rules, sha256.Sum256(roles)), func() (*state, error) {
		return d.burnIn(ctx, roles, &policy.World{People: people, Layers: layers}, progress)
	})
	if err != nil {
		return nil, err
	}
	return &economy.Settled{
		People: people, Layers: layers, Supersedes: "workplace", Series: seriesNames(), Cost: d.cost,
		Support: []policy.Lever{policy.ShortTimeWork, policy.Bailouts, policy.FreezeTax},
		Start: func(around economy.Surroundings) economy.Economy {
			return &running{Design: d, Surroundings: around, state: opening.clone()}
		},
	}, nil
}

func (d *Design) burnIn(ctx context.Context, roles []uint8, world *policy.World, progress func(done, total int)) (*state, error) {
	key, health := random.Seed(d.Seed).For("burn-in"), make([]disease.State, len(roles))
	e := &running{Design: d, state: d.found(roles, key), Surroundings: economy.Surroundings{
		Key: key, Health: health, Effects: policy.NewEffects(world, health, key),
		Bedridden: func() bool { return false }, Dead: func() int { return 0 },
	}}
	defer progress(d.BurnIn, d.BurnIn)
	baseline := 0.0
	milestone := func(share float64) int { return int(math.Round(share * float64(d.BurnIn))) }
	// It begins and ends with a planning day.
	for day := week - 1; day < d.BurnIn*week; day++ {
		weeks := (day + 1) / week
		e.noBankruptcy, e.flexibleCosts = weeks < milestone(bankruptcyFrom), weeks <= milestone(fixedCostsFrom)
		if e.trade(day); (day+1)%week != 0 {
			continue
		}
		if weeks == milestone(freshCashAt) {
			for i := range e.firms {
				if !e.markets[e.firms[i].sector].public {
					e.firms[i].cash = freshCash
				}
			}
		}
		if weeks > d.BurnIn-baselineWeeks {
			baseline += e.gdp / baselineWeeks
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		progress(weeks-1, d.BurnIn)
	}
	if idle := e.headcount.share(e.headcount.jobless); e.collapse != "" || idle > 50 || baseline == 0 || math.IsNaN(baseline+e.money()) {
		return nil, fmt.Errorf("the economy collapses before any epidemic, with %.0f%% unemployed and %d employers left; "+
			"move its parameters back towards their defaults", idle, e.headcount.employers)
	}
	e.baseline, e.government.account = baseline, 0
	return &e.state, nil
}

// remembered keeps the latest burn-ins, which depend on nothing but their key.
// So a sweep that builds an equal economy at each point computes it once.
var remembered = memo.Memo[*state]{Latest: 4}
