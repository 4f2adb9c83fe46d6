package disease

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
)

// event is a step in somebody's course. Within a day, events happen in this
// order, so a bed that is freed can be taken the same morning.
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
	wane
	seekWard
	seekICU
	// report comes in the evening, after the day's infections.
	report
	events
)

// queue is a calendar of events, with a bucket for each day and kind.
type queue struct {
	// days begins lead days before day 0.
	days [][events][]population.ID
	lead int
	// spare holds the memory of past buckets.
	spare [events][][]population.ID
}

// add schedules an event. One beyond the end of the run never happens.
func (q *queue) add(day int, kind event, person population.ID) {
	if day += q.lead; day >= len(q.days) {
		return
	}
	bucket := &q.days[day][kind]
	if last := len(q.spare[kind]) - 1; *bucket == nil && last >= 0 {
		*bucket, q.spare[kind] = q.spare[kind][last], q.spare[kind][:last]
	}
	*bucket = append(*bucket, person)
}

// drain passes a day's events of one kind to handle, which must not keep them.
func (q *queue) drain(day int, kind event, handle func([]population.ID)) {
	day += q.lead
	due := q.days[day][kind]
	if due == nil {
		return
	}
	handle(due)
	q.days[day][kind], q.spare[kind] = nil, append(q.spare[kind], due[:0])
}

func (q *queue) clone() queue {
	days := slices.Clone(q.days)
	for day := range days {
		for kind, bucket := range days[day] {
			days[day][kind] = slices.Clone(bucket)
		}
	}
	return queue{days: days, lead: q.lead}
}
