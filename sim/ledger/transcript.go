package ledger

import (
	"errors"

	"github.com/cordon-sim/cordon/sim/population"
)

// Transcript is a finished book or breakdown as plain data, for keeping.
type Transcript struct {
	By           string
	CountsPeople bool
	Names        []string
	Sizes        []int
	Scales       Scales
	First, Days  int
	// Changes has, for each group and then each count, how the count changed on
	// each day from First on. Changes are small numbers, and pack well.
	Changes []int32
}

// Transcribe copies out the finished days.
func (b Breakdown) Transcribe() Transcript {
	t := Transcript{By: b.By, CountsPeople: b.CountsPeople(), Names: b.Names, Sizes: b.Sizes, Scales: b.Scales, First: b.First(), Days: b.Days()}
	t.Changes = make([]int32, 0, len(t.Names)*int(counts)*(t.Days-t.First))
	for group := range t.Names {
		for count := range counts {
			for day, before := t.First, 0; day < t.Days; day++ {
				now := b.Count(count, group, day)
				t.Changes, before = append(t.Changes, int32(now-before)), now
			}
		}
	}
	return t
}

// Restore returns the breakdown again. It can be read, but not counted in.
func (t Transcript) Restore() (Breakdown, error) {
	days, groups := t.Days-t.First, len(t.Names)
	if t.First > 0 || t.Days < 0 || days < 0 || days > len(t.Changes) || len(t.Sizes) != groups || len(t.Changes) != groups*int(counts)*days {
		return Breakdown{}, errors.New("the counts do not fit the groups and days")
	}
	b := Breakdown{By: t.By, Book: newBook(t.Names, t.Sizes, t.Scales)}
	if t.CountsPeople {
		b.group = func(population.ID) int32 { return -1 }
	}
	b.lead, b.past = -t.First, make([][]Row, days)
	rows := make([]Row, days*groups)
	for day := range b.past {
		b.past[day] = rows[day*groups : (day+1)*groups]
	}
	changes := t.Changes
	for group := range groups {
		for count := range counts {
			var now int32
			for day, change := range changes[:days] {
				now += change
				b.past[day][group][count] = now
			}
			changes = changes[days:]
		}
	}
	return b, nil
}
