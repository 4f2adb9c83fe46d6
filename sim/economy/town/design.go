// Package town is the economy of a closed town, whose firms are its places.
// Goods are made and sold every working day, guests pay where they go, and
// firms hire or dismiss once a week by their profit. It follows Mellacher (2020).
package town

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/economy"
	"github.com/cordon-sim/cordon/sim/places"
	"github.com/cordon-sim/cordon/sim/policy"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Design describes the economy. Money is counted per working day.
type Design struct {
	Jobs []Job
	// Transfers are paid to those of a profession without work.
	Transfers []Transfer

	// A firm hires or dismisses when its profit, over its costs, is further than Buffer from ProfitRate.
	ProfitRate, Buffer float64
	RentTax            float64
	// These are shares of the net wage.
	Benefit, SickPay, QuarantinePay, CarePay float64
	// These are shares of a day's output: at home, and then beside a young child.
	HomeProductivity, CareProductivity float64

	// Overdraft lets people spend more than they have.
	Overdraft bool
	// Splash is the share of their remaining leisure savings that guests spend, on top of the price.
	Splash float64
	// Eagerness is by how much the appeal of places that charge exceeds what people can afford.
	Eagerness float64
	// A price rises by FullStep if the place is used beyond Busy of its limit.
	// Otherwise it moves by PriceStep, if use is beyond Busy or below 1 - Busy of its capacity.
	FullStep, PriceStep, Busy float64

	// ZeroDeficit is the fiscal rule unless a measure says otherwise.
	ZeroDeficit bool
}

// Job is the work of one profession, at one kind of place. That sells visits if
// it has guests, and goods if the work has a Productivity; otherwise the state runs it.
type Job struct {
	Profession, Places          string
	Wage, NetWage, Productivity float64
}

// Transfer is a pension or an allowance.
type Transfer struct {
	Profession string
	Amount     float64
}

// trade is what a profession lives on.
type trade struct {
	Job
	// kind is negative for a profession without work.
	kind        int
	first, end  places.Place
	sellsVisits bool
	// idlePay is what those without a post get on a payday.
	idlePay float64
}

func (t *trade) makesGoods() bool { return t.Productivity > 0 }
func (t *trade) private() bool    { return t.makesGoods() || t.sellsVisits }

// layout is what the runs of an economy share.
type layout struct {
	*Design
	plan   *places.Plan
	trades []trade
	// tradeOf indexes trades by person.
	tradeOf []int32
	// dependants live on transfers.
	dependants []population.ID
	// firstFirm is the place of firms[0].
	firstFirm places.Place
	normal    normal
}

// Settle implements economy.Design.
func (d *Design) Settle(_ context.Context, ground economy.Ground, _ func(done, total int)) (*economy.Settled, error) {
	l, err := d.layOut(ground)
	if err != nil {
		return nil, fmt.Errorf("economy: %w", err)
	}
	opening, err := l.found()
	if err != nil {
		return nil, fmt.Errorf("economy: %w", err)
	}
	return &economy.Settled{
		People: ground.People, Series: seriesNames(), Cost: d.cost, Support: []policy.Lever{policy.ZeroDeficit, policy.FixedPurchase},
		Start: func(around economy.Surroundings) economy.Economy { return l.resume(around, opening) },
	}, nil
}

func (d *Design) cost(lever policy.Lever, layer policy.Layer) string {
	switch {
	case lever == policy.ZeroDeficit || lever == policy.FixedPurchase:
		return "sets the state's purchases"
	case lever == policy.ReduceOutings || lever.KeepsAway() && layer.Outing:
		return "venues may lose guests"
	case !lever.KeepsAway() || !layer.Places || layer.Setting == contact.Home:
		return ""
	case layer.Setting == contact.School:
		return "parents stay at home"
	case layer.OnSite:
		return "the state pays for missed shifts"
	}
	return fmt.Sprintf("only remote jobs; keeps %.0f%% of the output", 100*d.HomeProductivity)
}

func (d *Design) layOut(ground economy.Ground) (*layout, error) {
	professions, ok := ground.People.Attribute(population.Profession)
	if !ok || slices.Contains(professions.Codes, -1) {
		return nil, errors.New(`everybody needs the attribute "profession"; make the people with town_population(...)`)
	}
	if ground.Places == nil {
		return nil, errors.New("the firms of a town are its places, but contacts has none; add layers made by places(...)")
	}
	l := &layout{Design: d, plan: ground.Places, tradeOf: professions.Codes, firstFirm: places.Place(ground.People.Households.Groups())}
	for _, name := range professions.Levels {
		l.trades = append(l.trades, trade{Job: Job{Profession: name}, kind: -1})
	}
	var staffed []string
	for _, k := range l.plan.Kinds {
		if k.Staff != nil {
			staffed = append(staffed, k.Name)
		}
	}
	for _, job := range d.Jobs {
		i, kind := slices.Index(professions.Levels, job.Profession), slices.IndexFunc(l.plan.Kinds, func(k *places.Kind) bool { return k.Name == job.Places })
		switch {
		case i < 0:
			return nil, suggest.Unknown("profession", job.Profession, professions.Levels)
		case !slices.Contains(staffed, job.Places):
			return nil, suggest.Unknown("layer of places with staff", job.Places, staffed)
		case l.trades[i].kind >= 0 || slices.ContainsFunc(l.trades, func(t trade) bool { return t.kind == kind }):
			return nil, fmt.Errorf("%s or %s has two jobs; each profession works at one kind of place", job.Profession, job.Places)
		}
		if err := checkHours(l.plan, kind, job); err != nil {
			return nil, err
		}
		t := &l.trades[i]
		*t = trade{Job: job, kind: kind, sellsVisits: l.plan.Kinds[kind].HasGuests(), idlePay: d.Benefit * job.NetWage}
		if t.first, t.end = l.plan.Places(kind); t.sellsVisits && t.makesGoods() {
			return nil, fmt.Errorf("%s lives on its guests, so its job can have no productivity", job.Places)
		}
	}
	for _, transfer := range d.Transfers {
		i := slices.Index(professions.Levels, transfer.Profession)
		if i < 0 {
			return nil, suggest.Unknown("profession", transfer.Profession, professions.Levels)
		}
		if l.trades[i].kind >= 0 {
			return nil, fmt.Errorf("%s has a job, and so gets wages or benefit; take it out of transfers", transfer.Profession)
		}
		l.trades[i].idlePay = transfer.Amount
	}
	for id := range population.ID(len(l.tradeOf)) {
		if t := l.tradeFor(id); t.kind < 0 && t.idlePay > 0 {
			l.dependants = append(l.dependants, id)
		}
	}
	return l, nil
}

// checkHours holds a job to the week from which normal wages and output are reckoned.
func checkHours(plan *places.Plan, kind int, job Job) error {
	k := plan.Kinds[kind]
	if shifts := cmp.Or(k.Shifts, plan.OpenSteps(kind)); shifts != paydays {
		return fmt.Errorf("a job has %d shifts a week, but those in %s have %d; give that layer shifts = %[1]d", paydays, job.Places, shifts)
	}
	for day := time.Monday; day <= time.Friday && job.Productivity > 0; day++ {
		if plan.OpenSteps(kind) != paydays || k.Hours[day] == nil || k.Hours[day][0] == 0 {
			return fmt.Errorf(`goods are made and sold in the first step from Monday to Friday, so %s needs hours like {"mon-fri": [1, 0, 0]}`, job.Places)
		}
	}
	return nil
}
