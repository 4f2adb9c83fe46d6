package ledger

import (
	"math"
	"slices"
)

// Per100k is the population that rates refer to.
const Per100k = 100_000

// Series is a daily figure that every book has.
type Series struct {
	Name string
	// Whole says that the values count people.
	Whole bool
	// At returns the figure for the evening of a day, or NaN if there is none.
	At func(b *Book, group, day int) float64
}

var health = []Series{
	counted("susceptible", Susceptible),
	counted("infected", Infected),
	counted("recovered", Recovered),
	counted("dead", Dead),
	counted("infectious", Infectious),
	counted("symptomatic", Symptomatic),
	counted("hospital", Hospital),
	counted("icu", ICU),
	counted("new_infections", NewInfections),
	{"new_cases", true, func(b *Book, group, day int) float64 { return b.CaseWeight * float64(b.Count(NewCases, group, day)) }},
	counted("new_deaths", NewDeaths),
	{Name: "incidence", At: (*Book).incidence},
	{Name: "r_t", At: (*Book).reproduction},
}

// Health lists the series of a book, in the order of a table's columns.
func Health() []Series { return slices.Clone(health) }

// HealthNames lists the names of Health.
func HealthNames() []string {
	var names []string
	for _, series := range health {
		names = append(names, series.Name)
	}
	return names
}

func counted(name string, count Count) Series {
	return Series{name, true, func(b *Book, group, day int) float64 { return float64(b.Count(count, group, day)) }}
}

// incidence returns the cases reported over seven days, per 100,000 people at
// the start.
func (b *Book) incidence(group, day int) float64 {
	return b.CaseWeight * float64(b.Count(weekCases, group, day)) * Per100k / float64(b.Sizes[group])
}

// reproduction returns how many people a case would infect if the last seven
// days' rate of transmission held for its whole infectious period.
func (b *Book) reproduction(group, day int) float64 {
	infectious := b.Sum(Infectious, group, day-week+1, day)
	if infectious == 0 {
		return math.NaN()
	}
	return float64(b.Sum(Transmissions, group, day-week+1, day)) / float64(infectious) * b.InfectiousDays
}

// Nationwide stands for all regions together, where a region is wanted.
const Nationwide = -1

// Reader reads one series for a region, or Nationwide, on a finished day.
type Reader func(l *Ledger, region, day int) float64

// Read returns the reader of a series or gauge, as rules see it: a figure that
// does not exist, such as r_t when nobody is infectious, is zero.
func Read(name string) Reader {
	i := slices.IndexFunc(health, func(series Series) bool { return series.Name == name })
	if i < 0 {
		return func(l *Ledger, _, day int) float64 { return l.Gauges.At(name, day) }
	}
	at := health[i].At
	return func(l *Ledger, region, day int) float64 {
		book, group := l.book(region)
		if value := at(book, group, day); !math.IsNaN(value) {
			return value
		}
		return 0
	}
}

// Size returns the number of people at the start, in a region or Nationwide.
func (l *Ledger) Size(region int) int {
	book, group := l.book(region)
	return book.Sizes[group]
}

// Now returns a count as it stands during the day, in a region or Nationwide.
func (l *Ledger) Now(region int, count Count) int {
	book, group := l.book(region)
	return int(book.Today[group][count])
}

func (l *Ledger) book(region int) (book *Book, group int) {
	if region == Nationwide {
		return l.Nation, 0
	}
	return l.Regions, region
}
