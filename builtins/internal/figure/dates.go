package figure

import (
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// cadence is a way to space ticks in the calendar.
type cadence struct {
	// plain is the layout of a label, and withYear that of a year's first.
	plain, withYear string
	falls           func(time.Time) bool
}

func everyDays(days int) cadence {
	const firstMonday = 4
	return cadence{"2 Jan", "2 Jan 2006", func(t time.Time) bool { return (int(calendar.DateOf(t))-firstMonday)%days == 0 }}
}

func everyMonths(months int) cadence {
	c := cadence{"Jan", "Jan 2006", func(t time.Time) bool { return t.Day() == 1 && (12*t.Year()+int(t.Month())-1)%months == 0 }}
	if months >= 12 {
		c.withYear = "2006"
	}
	return c
}

func dateScale(low, high float64, ticks int) (s Scale) {
	if low == high {
		low, high = low-1, high+1
	}
	s.Min, s.Max = low, high
	c, year := cadenceFor((high-low)/float64(ticks)), -1
	for date := calendar.Date(low); date <= calendar.Date(high); date++ {
		if t := date.Time(); c.falls(t) {
			layout := c.plain
			if t.Year() != year {
				layout, year = c.withYear, t.Year()
			}
			s.Ticks = append(s.Ticks, Tick{float64(date), t.Format(layout)})
		}
	}
	return s
}

func cadenceFor(leastDays float64) cadence {
	const month = 30.5
	for _, days := range []int{1, 2, 7, 14} {
		if float64(days) >= leastDays {
			return everyDays(days)
		}
	}
	for _, months := range []int{1, 2, 3, 6, 12, 24} {
		if float64(months)*month >= leastDays {
			return everyMonths(months)
		}
	}
	return everyMonths(60 * (1 + int(leastDays/month/60)))
}
