package inputoutput

import (
	"math"

	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/random"
)

// largeFrom is the staff from which a firm is large.
const largeFrom = 250

// Firms describes the firms of each sector.
type Firms struct {
	// SizeBands are in ascending order, and the same in every sector.
	SizeBands []SizeBand
	// LargeShare is of a sector's turnover. CashDays is the median of the small
	// firms' cash, in days of costs. Vulnerability weighs its claim to grants.
	LargeShare, CashDays, Vulnerability []float64
	// CashMonths is the mean of the large firms' cash, in months of surplus.
	CashMonths float64
	// CashShape is that of the log-logistic distribution of cash, and exceeds 1.
	CashShape float64
	// Sample is how many firms stand for a band.
	Sample, Seed int
}

// SizeBand is the firms of a sector that have at least Staff each.
type SizeBand struct{ Staff, Firms, Employees float64 }

// firm stands for several alike.
type firm struct {
	// profit weighs its part in its pool's normal profit.
	cash, profit float64
	// lot decides whether it is among a share that gets support.
	lot                    float32
	failed, backed, lentTo bool
}

// band is the sample of a size band.
type band struct {
	*SizeBand
	// weight is how many firms each stands for.
	weight  float64
	firms   []firm
	solvent int
}

func (b *band) large() bool { return b.Staff >= largeFrom }

// sampleFirms takes evenly spaced quantiles rather than draws, since a few draws
// from so heavy a tail would decide a result. Only their pairing is random.
func (l *layout) sampleFirms(sector int) (bands []band) {
	s, key := &l.Sectors[sector], random.Seed(l.Seed).For("firms").At(sector)
	var small, large float64
	for _, size := range l.SizeBands {
		if size.Staff >= largeFrom {
			large += size.Firms
		} else {
			small += size.Firms
		}
	}
	meanOverMedian := math.Pi / l.CashShape / portable.Sin(math.Pi/l.CashShape)
	for k := range l.SizeBands {
		b := band{SizeBand: &l.SizeBands[k]}
		b.solvent = min(l.Sample, int(math.Ceil(b.Firms)))
		b.weight, b.firms = b.Firms/float64(b.solvent), make([]firm, b.solvent)
		median := (1 - l.LargeShare[sector]) * (s.Wages + s.ProductionTaxes + s.Depreciation) * l.CashDays[sector] / daysPerYear / small
		if b.large() {
			median = l.LargeShare[sector] * (max(s.NetSurplus, 0) + s.Depreciation) * l.CashMonths / 12 / large / meanOverMedian
		}
		for column, set := range []func(f *firm, u float64){
			func(f *firm, u float64) { f.cash = max(median, 0) * portable.Pow(u/(1-u), 1/l.CashShape) },
			func(f *firm, u float64) { f.profit = -portable.Log(u) },
			func(f *firm, u float64) { f.lot = float32(u) },
		} {
			for i := range b.firms {
				// A sector without capital, such as households as employers, has no firms that could fail.
				b.firms[i].backed = s.surplus() <= tiny
				set(&b.firms[i], (float64(i)+0.5)/float64(len(b.firms)))
			}
			random.Shuffle(key.At(k).At(column), b.firms)
		}
		bands = append(bands, b)
	}
	return bands
}

// earn passes a day's net surplus to a sector's firms. Normal profit is uneven,
// while a shortfall is shared equally, among ever fewer.
func (e *running) earn(sector int) {
	s, surplus := &e.Sectors[sector], e.outcomes[sector].Surplus
	normal := max(s.NetSurplus, 0)
	if surplus > 0 {
		surplus *= normal / max(s.surplus(), tiny)
	}
	for _, large := range []bool{false, true} {
		share := e.LargeShare[sector] / daysPerYear
		if !large {
			share = (1 - e.LargeShare[sector]) / daysPerYear
		}
		var solvent, profit float64
		e.eachSolvent(sector, large, func(b *band, f *firm) { solvent, profit = solvent+b.weight, profit+float64(b.weight*f.profit) })
		perWeight, alike := share*normal/profit, share*(surplus-normal)/solvent
		e.eachSolvent(sector, large, func(b *band, f *firm) {
			if f.cash += float64(f.profit*perWeight) + alike; f.cash < -rounding*s.Wages/solvent && !f.backed {
				f.failed = true
				b.solvent--
			}
		})
	}
}

// rounding is the debt of a pool, over its sector's wages, that may be the solver's and not its own.
const rounding = 1e-8

func (e *running) eachSolvent(sector int, large bool, visit func(*band, *firm)) {
	for k := range e.sectors[sector].bands {
		b := &e.sectors[sector].bands[k]
		for i := 0; i < len(b.firms) && b.large() == large; i++ {
			if !b.firms[i].failed {
				visit(b, &b.firms[i])
			}
		}
	}
}

// failures returns the shares of a sector's small and large firms that have failed, and of its jobs with them.
func (s *sector) failures() (small, large, all, jobs float64) {
	var firms, failed [2]float64
	var employees float64
	for i := range s.bands {
		b, pool := &s.bands[i], 0
		if b.large() {
			pool = 1
		}
		lost := 1 - float64(b.solvent)/float64(len(b.firms))
		firms[pool], failed[pool] = firms[pool]+b.Firms, failed[pool]+float64(lost*b.Firms)
		employees, jobs = employees+b.Employees, jobs+float64(lost*b.Employees)
	}
	return ratio(failed[0], firms[0]), ratio(failed[1], firms[1]), ratio(failed[0]+failed[1], firms[0]+firms[1]), ratio(jobs, employees)
}

// invest sets tomorrow's capital and jobs. Unmet demand draws investment, unless people are afraid.
func (e *running) invest(sector int) {
	const responsiveness, paralysis = 0.4, 0.1
	s := &e.sectors[sector]
	s.invested *= 1 + responsiveness*e.outcomes[sector].Gap*(1-min(e.fear/paralysis, 1))/daysPerYear
	small, large, _, jobs := s.failures()
	s.capital = s.invested * (1 - float64(e.LargeShare[sector]*large) - float64((1-e.LargeShare[sector])*small))
	s.jobsLostTomorrow = max(1-float64(s.invested*(1-jobs)), 0)
}
