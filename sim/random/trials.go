package random

import (
	"iter"

	"github.com/cordon-sim/cordon/sim/portable"
)

// Trials are some independent tries with one chance of success.
type Trials struct {
	N      int
	Chance float64
	// logMiss is zero until it is needed.
	logMiss float64
}

// Prepared returns the same trials, made quicker for repeated use.
func (t Trials) Prepared() Trials {
	t.logMiss = portable.Log1p(-min(t.Chance, 1))
	return t
}

// Possible is false for most draws under which none of the trials from one on
// succeeds. The chance of that is at least 1 - n*p, which takes no logarithm.
func (t *Trials) Possible(draw Key, from int) bool { return draw.Chance(float64(t.N-from) * t.Chance) }

// Next returns the first success from a trial on, or N. It skips the failures.
func (t *Trials) Next(draw Key, from int) int {
	if !t.Possible(draw, from) {
		return t.N
	}
	if t.logMiss == 0 {
		*t = t.Prepared()
	}
	return from + int(min(portable.Log1p(-draw.Unit())/t.logMiss, float64(t.N-from)))
}

// Successes yields the trials, numbered from 0, that succeed out of n.
func (k Key) Successes(n int, p float64) iter.Seq[int] {
	return func(yield func(int) bool) {
		t := Trials{N: n, Chance: p}
		for trial, draw := t.Next(k, 0), k; trial < n && yield(trial); trial = t.Next(draw, trial+1) {
			draw = draw.At(0)
		}
	}
}
