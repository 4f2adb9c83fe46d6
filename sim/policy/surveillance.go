package policy

import (
	"cmp"
	"math"
	"slices"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/column"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
)

// Surveillance describes a search for cases. Each lever reads its own part.
type Surveillance struct {
	// Delay runs from processing a PCR test to its result, or from a report to
	// reaching the contacts.
	Delay *random.Distribution
	// Supply bounds the PCR tests taken in a day. Capacity bounds those that are
	// processed, or the cases that are traced. Without points, there is no bound.
	Supply, Capacity calendar.Series
	// Per100k says that they are counted per 100,000 people.
	Per100k bool

	Rapid Rapid
	PCR   PCR
	// Symptomatic is the share of a DetectionQuota that goes to those with symptoms.
	Symptomatic float64
	// Lookback is how many days of contacts are traced.
	Lookback int
}

// Prompt is why somebody takes a rapid test.
type Prompt uint8

// The prompts.
const (
	// Attending is having a contact in one of the measure's layers today.
	Attending Prompt = iota
	// Symptoms is the first three days of them.
	Symptoms
	// HouseholdCase is that somebody in the household fell ill, tested positive
	// or was reported yesterday.
	HouseholdCase
	// Contact is having been traced, within the measure's Days.
	Contact
)

// Rapid describes rapid tests.
type Rapid struct {
	Prompt Prompt
	// Every is the least number of days since one's last rapid test of any kind.
	Every calendar.Series
	// Intuition makes cases without symptoms act on their first two infectious
	// days as if those were the second and third with symptoms.
	Intuition bool

	// The chance of a positive result is Latent before one is infectious, then
	// Infectious by day with its last value repeating, then After, for as long as
	// Window days have not passed since one became infectious.
	Latent, After float64
	Infectious    []float64
	Window        int
	Specificity   float64
	// Confirm is the share of positives who ask for a PCR test.
	Confirm float64
}

// PCR describes who asks for a PCR test, besides the symptomatic, and who gets one.
type PCR struct {
	// Traced is the share of traced contacts who ask.
	Traced float64
	// Background is the share of all people who ask on a day, for other reasons.
	Background float64
	// Priority lists the groups that are served first, in order.
	Priority    []population.Who
	Sensitivity float64
}

// reports says whether a measure can make a reported case.
func (m Measure) reports() bool {
	return m.Lever.findsCases() && (m.Lever != RapidTests || m.Surveillance.Rapid.Confirm > 0)
}

// Limits are a Surveillance's series and groups, looked up in a world.
type Limits struct {
	Every, Supply, Capacity calendar.Path
	Priority                []*population.Set
}

func (s *Surveillance) limits(w *World) (l Limits, err error) {
	unbounded := func(series calendar.Series) calendar.Series {
		if series.Points == nil {
			return calendar.Constant(math.MaxInt32)
		}
		return series
	}
	var errs [3]error
	l.Every, errs[0] = s.Rapid.Every.Path(w.Span.Start)
	l.Supply, errs[1] = unbounded(s.Supply).Path(w.Span.Start)
	l.Capacity, errs[2] = unbounded(s.Capacity).Path(w.Span.Start)
	for _, who := range s.PCR.Priority {
		set, err := w.People.Select(who)
		if err != nil {
			return l, err
		}
		l.Priority = append(l.Priority, set)
	}
	return l, cmp.Or(errs[:]...)
}

// Alerts say since which tick people have had reason to stay at home.
type Alerts struct {
	positive, traced Diary
	// ever has a bit for each who has had one. It fits the cache, as the diaries do not.
	ever []uint64
}

// NewAlerts returns those of people who have had none.
func NewAlerts(people int) *Alerts {
	return &Alerts{column.Make[int32](people), column.Make[int32](people), make([]uint64, (people+63)/64)}
}

// Clone returns a copy.
func (a *Alerts) Clone() *Alerts {
	return &Alerts{slices.Clone(a.positive), slices.Clone(a.traced), slices.Clone(a.ever)}
}

// Of returns the diary of the Positive or of the Traced, for reading.
func (a *Alerts) Of(situation Situation) Diary {
	if situation == Positive {
		return a.positive
	}
	return a.traced
}

// Note alerts a person from a tick on.
func (a *Alerts) Note(situation Situation, person population.ID, tick int) {
	a.Of(situation).Note(person, tick)
	a.ever[person>>6] |= 1 << (person & 63)
}

// Diary has the latest day, or tick, on which something happened to each person.
type Diary []int32

// longAgo lets zero stand for never.
const longAgo = 1 << 20

// Note records a day.
func (d Diary) Note(person population.ID, day int) { d[person] = int32(day + longAgo) }

// Since returns the days that have passed; a great many, if nothing was noted.
func (d Diary) Since(person population.ID, day int) int { return day + longAgo - int(d[person]) }
