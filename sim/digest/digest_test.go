package digest

import (
	"slices"
	"sync"
	"testing"
)

type sample struct {
	hidden []int32
	names  []string
	lookup map[string]float64
	part   any
	Origin string
	cache  func() `digest:"-"`
}

func of(value any) Digest { return Make(func(h *Hash) { h.Add(value) }) }

type terse struct{ n int }

func (*terse) Digest(*Hash) {}

type borrower struct {
	terse
	own int
}

func TestValuesThatDiffer(t *testing.T) {
	values := []any{
		sample{}, sample{hidden: []int32{0}}, sample{hidden: []int32{1}},
		sample{names: []string{"ab", ""}}, sample{names: []string{"a", "b"}},
		sample{lookup: map[string]float64{"a": 1, "b": 2}}, sample{lookup: map[string]float64{"a": 2, "b": 1}},
		sample{part: 1}, sample{part: int64(1)}, sample{part: &sample{}}, borrower{own: 1}, borrower{own: 2},
	}
	seen := map[Sum]any{}
	for _, value := range values {
		d := of(value)
		if other, ok := seen[d.Sum]; ok || d.Err != nil || of(value).Sum != d.Sum {
			t.Errorf("%+v: like %+v, unsteady, or failed with %v", value, other, d.Err)
		}
		seen[d.Sum] = value
	}
}

func TestWhatIsLeftOut(t *testing.T) {
	d := of(sample{Origin: "a.star:3", cache: func() {}, part: terse{1}})
	if d.Sum != of(sample{part: terse{2}}).Sum || !slices.Equal(d.Positions, []string{"a.star:3"}) {
		t.Errorf("got %+v", d)
	}
}

func TestWhatHasNoDigest(t *testing.T) {
	cycle := &sample{}
	cycle.part = cycle
	for _, part := range []any{func() {}, make(chan int), &sync.Once{}, cycle} {
		if of(sample{part: part}).Err == nil {
			t.Errorf("a %T has a digest", part)
		}
	}
}
