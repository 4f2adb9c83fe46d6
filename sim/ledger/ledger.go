// Package ledger keeps a run's daily counts, and derives its series from them.
package ledger

import (
	"slices"

	"github.com/cordon-sim/cordon/sim/population"
)

// Count is one thing that is counted.
type Count int

// Stocks carry over from day to day; flows start each day at zero.
const (
	Susceptible Count = iota
	Infected
	Recovered
	Dead
	Infectious
	Symptomatic
	Hospital
	ICU
	weekCases

	NewInfections
	NewCases
	NewDeaths
	// Transmissions are the new infections that were not seeded or imported.
	Transmissions

	counts
	firstFlow = NewInfections
)

const week = 7

// Row is the counts of one group on one evening.
type Row [counts]int32

// Scales turn counts into series.
type Scales struct {
	// InfectiousDays is the mean length of the infectious period.
	InfectiousDays float64
	// CaseWeight is how many cases one report stands for.
	CaseWeight float64
}

// Book is the daily counts of some groups of people.
type Book struct {
	Names []string
	Sizes []int
	Scales
	// Today is still being counted.
	Today []Row
	// past begins lead days before day 0.
	past [][]Row
	lead int
}

// newBook starts a book in which everybody is susceptible.
func newBook(names []string, sizes []int, scales Scales) *Book {
	b := &Book{Names: names, Sizes: sizes, Scales: scales, Today: make([]Row, len(names))}
	for group, size := range sizes {
		b.Today[group][Susceptible] = int32(size)
	}
	return b
}

// Days returns the number of the day that is being counted.
func (b *Book) Days() int { return len(b.past) - b.lead }

// First returns the first day that has counts. A run with a history has some
// before day 0.
func (b *Book) First() int { return -b.lead }

// Count returns a count on the evening of a finished day. Before the first,
// everybody is susceptible.
func (b *Book) Count(count Count, group, day int) int {
	switch {
	case day >= b.First():
		return int(b.past[day+b.lead][group][count])
	case count == Susceptible:
		return b.Sizes[group]
	}
	return 0
}

// Sum adds up a count over the days from first to last.
func (b *Book) Sum(count Count, group, first, last int) (sum int) {
	for day := max(first, b.First()); day <= last; day++ {
		sum += b.Count(count, group, day)
	}
	return sum
}

func (b *Book) closeDay() {
	for group := range b.Today {
		row := &b.Today[group]
		row[weekCases] += row[NewCases] - int32(b.Count(NewCases, group, b.Days()-week))
	}
	b.past = append(b.past, slices.Clone(b.Today))
	for group := range b.Today {
		clear(b.Today[group][firstFlow:])
	}
}

// Ledger is all the books of a run. Only Nation is always kept; the others
// cost time and memory, and are nil unless asked for.
type Ledger struct {
	Nation, Regions *Book
	// Breakdowns are the further books.
	Breakdowns []Breakdown
	// Gauges are the national series that do not count people's health.
	Gauges Gauges
	// Sheets has an economy's, by day.
	Sheets [][]Sheet

	people *population.Population
}

// New starts a ledger with only the national book.
func New(people *population.Population, scales Scales) *Ledger {
	return &Ledger{people: people, Nation: newBook([]string{""}, []int{people.Size()}, scales)}
}

// KeepRegions adds the regional book. Call it before anything is counted.
func (l *Ledger) KeepRegions() {
	l.Regions = newBook(l.people.RegionNames, l.people.RegionSizes(), l.Nation.Scales)
}

// CloseDay finishes today in every book.
func (l *Ledger) CloseDay() {
	for _, book := range l.books() {
		(*book).closeDay()
	}
}

// StartEarly makes the coming day that many before day 0.
func (l *Ledger) StartEarly(lead int) {
	for _, book := range l.books() {
		(*book).lead = lead
	}
}

func (l *Ledger) books() []**Book {
	books := slices.DeleteFunc([]**Book{&l.Nation, &l.Regions}, func(book **Book) bool { return *book == nil })
	for i := range l.Breakdowns {
		books = append(books, &l.Breakdowns[i].Book)
	}
	return books
}

// Until returns a view for reading what was known on the morning of an earlier day.
func (l *Ledger) Until(day int) *Ledger {
	view := *l
	view.Breakdowns = slices.Clone(l.Breakdowns)
	for _, book := range view.books() {
		own := **book
		own.past, *book = own.past[:day+own.lead], &own
	}
	return &view
}

// Clone returns a copy that later days do not change. Finished days are shared.
func (l *Ledger) Clone() *Ledger {
	clone := *l
	clone.Breakdowns = slices.Clone(l.Breakdowns)
	for _, book := range clone.books() {
		own := **book
		own.Today, own.past, *book = slices.Clone(own.Today), slices.Clone(own.past), &own
	}
	clone.Sheets = slices.Clone(l.Sheets)
	clone.Gauges = slices.Clone(l.Gauges)
	for i := range clone.Gauges {
		clone.Gauges[i].Values = slices.Clone(clone.Gauges[i].Values)
	}
	return &clone
}
