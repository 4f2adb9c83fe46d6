package policy

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/ledger"
)

// Order calls for a policy on one day.
type Order struct {
	Policy *Policy
	// Region may be ledger.Nationwide.
	Region int
	// Level scales the strength of the policy's measures, from 0 to 1.
	Level float64
	// Cause says why, in the user's terms.
	Cause string
}

// Coincides reports whether two orders are for the same policy and region.
func (o Order) Coincides(other Order) bool {
	return o.Policy.Name == other.Policy.Name && o.Region == other.Region
}

// Episode is an unbroken spell of a policy.
type Episode struct {
	Policy string
	// Region may be ledger.Nationwide.
	Region      int
	First, Last int
	Cause       string
}

// Register collects the orders of a run, day by day.
type Register struct {
	Episodes []Episode

	regionSizes []int
	size        int
	entries     []*entry
}

// entry is all that is known under one policy name.
type entry struct {
	name string
	// today and episode have a place for the nation, then one for each region.
	today []Order
	// episode indexes the latest of Episodes, or is negative.
	episode []int
}

// NewRegister starts a register. It declares the named policies.
func NewRegister(regionSizes []int, names []string) *Register {
	r := &Register{regionSizes: regionSizes}
	for _, size := range regionSizes {
		r.size += size
	}
	r.Declare(names)
	return r
}

// Declare gives policies a gauge, even if they are never ordered.
func (r *Register) Declare(names []string) {
	for _, name := range names {
		r.entry(name)
	}
}

func (r *Register) entry(name string) *entry {
	for _, e := range r.entries {
		if e.name == name {
			return e
		}
	}
	scopes := 1 + len(r.regionSizes)
	e := &entry{name, make([]Order, scopes), slices.Repeat([]int{-1}, scopes)}
	r.entries = append(r.entries, e)
	return e
}

// Clone returns a copy that goes on by itself.
func (r *Register) Clone() *Register {
	clone := &Register{Episodes: slices.Clone(r.Episodes), regionSizes: r.regionSizes, size: r.size}
	for _, e := range r.entries {
		clone.entries = append(clone.entries, &entry{e.name, slices.Clone(e.today), slices.Clone(e.episode)})
	}
	return clone
}

// Names lists the policies that the register has heard of.
func (r *Register) Names() []string {
	var names []string
	for _, e := range r.entries {
		names = append(names, e.name)
	}
	return names
}

// Take replaces yesterday's orders. A policy that is ordered twice for the same
// people counts once, at the higher level.
func (r *Register) Take(day int, orders []Order) error {
	for _, e := range r.entries {
		clear(e.today)
	}
	for _, order := range orders {
		e, scope := r.entry(order.Policy.Name), order.Region-ledger.Nationwide
		held := &e.today[scope]
		switch {
		case held.Policy == nil:
			*held = order
			r.extendEpisode(&e.episode[scope], day, order)
		case !held.Policy.Same(order.Policy):
			return NameClash(e.name)
		}
		held.Level = max(held.Level, order.Level)
	}
	return nil
}

func (r *Register) extendEpisode(latest *int, day int, order Order) {
	if *latest >= 0 && r.Episodes[*latest].Last == day-1 {
		r.Episodes[*latest].Last = day
		return
	}
	*latest = len(r.Episodes)
	r.Episodes = append(r.Episodes, Episode{order.Policy.Name, order.Region, day, day, order.Cause})
}

// Record sets each policy's gauge to the share of people under it today.
func (r *Register) Record(day int, gauges *ledger.Gauges) {
	for _, e := range r.entries {
		under := 0
		for region, size := range r.regionSizes {
			if e.today[0].Policy != nil || e.today[1+region].Policy != nil {
				under += size
			}
		}
		gauges.Set(e.name, day, float64(under)/float64(r.size))
	}
}

// reach is a policy with its level in each region, or with one level if that
// holds everywhere.
type reach struct {
	policy *Policy
	levels []float64
}

// inForce lists today's policies. One name can yield several, when a rule
// function gives regions different measures under it.
func (r *Register) inForce() ([]reach, error) {
	var all []reach
	for _, e := range r.entries {
		national, first := e.today[0], len(all)
		if national.Policy != nil {
			all = append(all, reach{national.Policy, slices.Repeat([]float64{national.Level}, len(r.regionSizes))})
		}
		for region, order := range e.today[1:] {
			if order.Policy == nil {
				continue
			}
			i := slices.IndexFunc(all[first:], func(known reach) bool { return known.policy.Same(order.Policy) })
			if i < 0 && national.Policy != nil {
				return nil, NameClash(e.name)
			}
			if i < 0 {
				i, all = len(all)-first, append(all, reach{order.Policy, make([]float64, len(r.regionSizes))})
			}
			levels := all[first+i].levels
			levels[region] = max(levels[region], order.Level)
		}
	}
	for i := range all {
		all[i].levels = collapse(all[i].levels)
	}
	return all, nil
}

// collapse keeps one level if it holds in every region.
func collapse(levels []float64) []float64 {
	if slices.Min(levels) == slices.Max(levels) {
		return levels[:1]
	}
	return levels
}
