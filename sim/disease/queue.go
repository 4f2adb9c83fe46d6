package disease

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
)

// event is a step in somebody's course. Within a step, events happen in this
// order, so a bed that is freed can be taken at once.
type event int

const (
	becomeInfectious event = iota
	showSymptoms
	ceaseInfectious
	ceaseSymptoms
	// falter is a brush with death under an Overload.
	falter
	die
	recuperate
	leaveICU
	wane
	seekWard
	seekICU
	// report comes last, after the step's infections.
	report
	events
)

// queue is a calendar of events, with a bucket for each step and kind.
type queue struct {
	// ticks begins lead steps before day 0.
	ticks     [][events][]population.ID
	lead, now int
	// spare holds the memory of past buckets.
	spare [events][][]population.ID
}

func newQueue(lead, end int) queue {
	return queue{ticks: make([][events][]population.ID, lead+end), lead: lead, now: -lead}
}

// count returns how many events of some kinds are due.
func (q *queue) count(tick int, first, last event) (due int) {
	for _, bucket := range q.ticks[tick+q.lead][first : last+1] {
		due += len(bucket)
	}
	return due
}

// add schedules an event. One that is overdue happens now, and one beyond the
// end of the run never.
func (q *queue) add(tick int, kind event, person population.ID) {
	if tick = max(tick, q.now) + q.lead; tick >= len(q.ticks) {
		return
	}
	bucket := &q.ticks[tick][kind]
	if *bucket == nil {
		*bucket = q.reuse(kind)
	}
	*bucket = append(*bucket, person)
}

func (q *queue) reuse(kind event) (bucket []population.ID) {
	if last := len(q.spare[kind]) - 1; last >= 0 {
		bucket, q.spare[kind] = q.spare[kind][last], q.spare[kind][:last]
	}
	return bucket
}

// drain passes a step's events of one kind to handle, which must not keep them.
func (q *queue) drain(tick int, kind event, handle func([]population.ID)) {
	tick += q.lead
	due := q.ticks[tick][kind]
	if due == nil {
		return
	}
	handle(due)
	q.ticks[tick][kind], q.spare[kind] = nil, append(q.spare[kind], due[:0])
}

func (q *queue) clone() queue {
	ticks := slices.Clone(q.ticks)
	for tick := range ticks {
		for kind, bucket := range ticks[tick] {
			ticks[tick][kind] = slices.Clone(bucket)
		}
	}
	return queue{ticks: ticks, lead: q.lead, now: q.now}
}
