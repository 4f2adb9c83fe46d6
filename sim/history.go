package sim

import (
	"fmt"

	"github.com/cordon-sim/cordon/sim/calendar"
	"github.com/cordon-sim/cordon/sim/disease"
	"github.com/cordon-sim/cordon/sim/ledger"
	"github.com/cordon-sim/cordon/sim/population"
	"github.com/cordon-sim/cordon/sim/random"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const (
	// historyDays is long enough for nearly any illness to run its course.
	historyDays = 42
	// attempts bounds the search for somebody susceptible.
	attempts = 20
	// mostDaysBack lies before any report.
	mostDaysBack = 1 << 20
)

// History starts a run in mid-epidemic. The infections behind the reported cases
// of its last weeks run their course, without contacts; earlier ones leave
// people recovered.
type History struct {
	Reports []Report
	// Detected is the share of infections that was reported, by the date of the
	// report. Before its first point, it has that point's value.
	Detected calendar.Series
	// Lag is the days from infection to report.
	Lag int
	// Scale is how many real people one simulated person stands for.
	Scale float64
	// AgeShares, if set, gives the share of cases in each of Bands.
	Bands     population.Bands
	AgeShares *random.Distribution
}

// Report is the cases of one day, in one region or, without a name, in all.
type Report struct {
	Date   calendar.Date
	Region string
	Cases  float64
}

// history has the expected infections by day and scope. Its first row is all
// earlier days together, and the first scope is the nation.
type history struct {
	*History
	expected [1 + historyDays][]float64
	detected func(day int) float64
	pool     *population.Pool
}

func (h *history) lead() int {
	if h == nil {
		return 0
	}
	return historyDays
}

func (m *Model) prepareHistory() (err error) {
	if m.History == nil {
		return nil
	}
	h := &history{History: m.History}
	if h.pool, err = m.People.Pool(population.Who{}, h.Bands); err != nil {
		return err
	}
	shares, err := h.Detected.Path(m.Span.Start)
	if err != nil {
		return fmt.Errorf("history: %w", err)
	}
	h.detected = func(day int) float64 { return shares.At(max(day, shares.First())) }
	for i := range h.expected {
		h.expected[i] = make([]float64, 1+len(m.People.RegionNames))
	}
	scopes := map[string]int{"": 0}
	for i, name := range m.People.RegionNames {
		scopes[name] = 1 + i
	}
	last := -mostDaysBack
	for _, report := range h.Reports {
		scope, known := scopes[report.Region]
		if !known {
			return fmt.Errorf("history: %w", suggest.Unknown("region", report.Region, m.People.RegionNames))
		}
		reported := int(report.Date - m.Span.Start)
		if last = max(last, reported); reported-h.Lag < 0 {
			h.expected[max(1+historyDays+reported-h.Lag, 0)][scope] += report.Cases / h.detected(reported) / h.Scale
		}
	}
	switch total := h.total(); {
	case last < h.Lag-1:
		return fmt.Errorf("history: the cases end on %s, but infections up to the start are reported until %s; start earlier, or lower lag",
			m.Span.Date(last), m.Span.Date(h.Lag-1))
	case total > float64(m.People.Size()):
		return fmt.Errorf("history: the cases imply %.0f infections among %d people; is scale right?", total, m.People.Size())
	case total == 0:
		m.Warnings = append(m.Warnings, fmt.Sprintf("the history has no cases from before the run (%s)", m.Span))
	}
	m.history = h
	return nil
}

// total leaves out negative days, which cannot undo the infections of others.
func (h *history) total() (total float64) {
	for _, scopes := range h.expected {
		for _, infections := range scopes {
			total += max(infections, 0)
		}
	}
	return total
}

// relive takes a new run through its history, up to the morning of day 0.
func (r *Run) relive() {
	h := r.model.history
	if h == nil {
		return
	}
	r.ledger.StartEarly(historyDays)
	draws := r.key.For("history").Stream()
	r.choose(draws, h.expected[0], func(person population.ID) { r.cases.Immunize(person, -historyDays) })
	for day := -historyDays; day < 0; day++ {
		now := calendar.Moment{Day: day, Steps: r.model.steps}
		r.cases.Advance(now.Tick())
		r.choose(draws, h.expected[1+historyDays+day], func(person population.ID) {
			part := r.cases.Parts[r.cases.PartOf(person)]
			part.Infect(person)
			part.Schedule(now.Tick())
			// Without detection of its own, the disease leaves later reports to tests.
			if reported := day + h.Lag; r.model.Course.Detection.Share == 0 && reported < 0 && draws.Next().Chance(h.detected(reported)) {
				r.cases.ScheduleReport(person, reported)
			}
		})
		r.cases.ForgetReported()
		for r.cases.Report(now); !now.Last(); r.cases.Report(now) {
			now.Step++
			r.cases.Advance(now.Tick())
		}
		r.cases.EndDay(day)
		r.ledger.CloseDay()
	}
}

// choose passes on susceptible people, as many as expected in each scope. It
// rounds along the scopes, so that the total is right to within one.
func (r *Run) choose(draws *random.Stream, expected []float64, chosen func(population.ID)) {
	owed := draws.Next().Unit()
	for scope, infections := range expected {
		for owed += infections; owed >= 1; owed-- {
			for range attempts {
				if person, ok := r.model.history.pick(draws, scope+ledger.Nationwide); ok && r.cases.State[person] == disease.Susceptible {
					chosen(person)
					break
				}
			}
		}
	}
}

func (h *history) pick(draws *random.Stream, region int) (person population.ID, ok bool) {
	band := 0
	if h.AgeShares != nil {
		band = h.AgeShares.Draw(draws.Next())
	}
	first, end := h.pool.Band(band)
	if region != ledger.Nationwide {
		first, end = h.pool.Cell(band, region)
	}
	if first == end {
		return 0, false
	}
	return h.pool.At(first + draws.Next().Below(end-first)), true
}
