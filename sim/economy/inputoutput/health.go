package inputoutput

import (
	"fmt"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/portable"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// HealthReport is the shares of people who are ill, and who have died so far, in
// one region or, without a name, in all.
type HealthReport struct {
	When      calendar.When
	Region    string
	Ill, Dead float64
}

type health struct {
	ill, dead float64
	known     bool
}

func (l *layout) readHealth(span calendar.Span) error {
	if l.Health == nil {
		return nil
	}
	for range span.Days {
		l.reported = append(l.reported, make([]health, len(l.Regions)))
	}
	for row, report := range l.Health {
		day := report.When.Day(span.Start, 0)
		if report.Region != "" && !slices.Contains(l.Regions, report.Region) {
			return fmt.Errorf("row %d: %w", row+1, suggest.Unknown("region", report.Region, l.Regions))
		}
		for r, name := range l.Regions {
			if day < 0 || day >= span.Days || report.Region != "" && report.Region != name {
				continue
			}
			if l.reported[day][r].known {
				return fmt.Errorf("row %d repeats %s; keep one row for each day and region", row+1, report.When)
			}
			l.reported[day][r] = health{report.Ill, report.Dead, true}
		}
	}
	for day, regions := range l.reported {
		for r, h := range regions {
			if !h.known {
				return fmt.Errorf("there is no row for %s (day %d) in region %s; the table must cover the run (%s)", span.Date(day), day, l.Regions[r], span)
			}
			if day > 0 && h.dead < l.reported[day-1][r].dead {
				return fmt.Errorf("dead falls on %s in region %s; it is the share who have died so far, not that day", span.Date(day), l.Regions[r])
			}
		}
	}
	return nil
}

// observe reads this morning's health in each region.
func (e *running) observe(day int) []health {
	if e.reported != nil {
		return e.reported[day]
	}
	regions := make([]health, len(e.regionOf))
	for r, region := range e.regionOf {
		size := float64(e.Ledger.Size(region))
		regions[r] = health{ill: float64(e.Ledger.Now(region, e.ill)) / size, dead: float64(e.Ledger.Now(region, ledger.Dead)) / size}
	}
	return regions
}

// frighten sets today's fear, given yesterday's health.
func (e *running) frighten(before []health, keptFromWork float64) {
	dread := float64(e.FearOfLockdown * min(keptFromWork/e.FullLockdown, 1))
	for r, h := range e.health {
		term := float64(e.FearOfIllness * h.ill)
		if before != nil {
			term += float64(e.FearOfDeaths * (h.dead - before[r].dead))
		}
		dread += term / float64(len(e.health))
	}
	e.fear = max(portable.Tanh(dread/2), 0)
}
