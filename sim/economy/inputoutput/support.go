package inputoutput

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/policy"
)

// smallestUpTo is the staff below which a firm gets the smaller grant.
const smallestUpTo = 10

// support hands out what is in force. Grants and the facility are given once for each spell.
func (e *running) support() {
	var spells []string
	for _, lever := range []policy.Lever{policy.Grants, policy.FinancingFacility, policy.GuaranteedLoans} {
		for _, effect := range e.Effects.Of(lever) {
			share, spell := e.Effects.Nationally(&effect), effect.Identity()
			spells = append(spells, spell)
			for sector := range e.sectors {
				switch fresh := !slices.Contains(e.spells, spell); {
				case lever == policy.GuaranteedLoans:
					e.lend(sector, &effect.Aid, share)
				case lever == policy.Grants && fresh:
					e.grant(sector, &effect.Aid, share)
				case fresh:
					e.eachSolvent(sector, true, func(_ *band, f *firm) { f.backed = f.backed || float64(f.lot) < share })
				}
			}
		}
	}
	e.spells = spells
}

// grant spends a sector's part of two budgets on two classes of small firms, by lot.
func (e *running) grant(sector int, aid *policy.Aid, share float64) {
	claim := ratio(e.Vulnerability[sector], sum(e.Vulnerability))
	class := func(b *band) int {
		if b.Staff < smallestUpTo {
			return 0
		}
		return 1
	}
	var firms [2]float64
	for i := range e.sectors[sector].bands {
		if b := &e.sectors[sector].bands[i]; !b.large() {
			firms[class(b)] += b.Firms
		}
	}
	e.eachSolvent(sector, false, func(b *band, f *firm) {
		if c := class(b); float64(f.lot) < share*min(claim*aid.Budgets[c]/aid.Amounts[c]/firms[c], 1) {
			f.cash += aid.Amounts[c]
			e.spent += float64(b.weight * aid.Amounts[c])
		}
	})
}

// lend serves a share of a sector's small firms a day, the smallest first, each once.
func (e *running) lend(sector int, aid *policy.Aid, share float64) {
	s := &e.sectors[sector]
	for i := range s.bands {
		if !s.bands[i].large() {
			s.loansDue += float64(share * s.bands[i].Firms)
		}
	}
	waiting := false
	e.eachSolvent(sector, false, func(b *band, f *firm) {
		if f.lentTo || waiting {
			return
		}
		amount := aid.Amounts[0]
		if b.Staff >= smallestUpTo {
			amount = aid.Amounts[2]
		} else if b.Staff >= 1 {
			amount = aid.Amounts[1]
		}
		if waiting = s.loansDue < b.weight || e.lent+float64(b.weight*amount) > aid.Budgets[0]; !waiting {
			f.cash, f.lentTo = f.cash+amount, true
			s.loansDue, e.lent = s.loansDue-b.weight, e.lent+float64(b.weight*amount)
		}
	})
}
