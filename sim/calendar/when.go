package calendar

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// When is a date or a day number. The zero value is "not given".
type When struct {
	value int
	kind  whenKind
}

type whenKind uint8

const (
	notGiven whenKind = iota
	dayNumber
	date
)

// OnDay returns the nth day of whatever run it is used in.
func OnDay(n int) When { return When{n, dayNumber} }

// OnDate returns a fixed date.
func OnDate(d Date) When { return When{int(d), date} }

// Day returns the day number in a run that begins on start, or otherwise if w
// is not given.
func (w When) Day(start Date, otherwise int) int {
	switch w.kind {
	case dayNumber:
		return w.value
	case date:
		return w.value - int(start)
	default:
		return otherwise
	}
}

// Given reports whether w is other than the zero value.
func (w When) Given() bool { return w.kind != notGiven }

// IsDate reports whether w is a date.
func (w When) IsDate() bool { return w.kind == date }

// Before reports whether w is earlier than other in every run.
func (w When) Before(other When) bool { return w.kind == other.kind && w.value < other.value }

func (w When) String() string {
	if w.kind == date {
		return Date(w.value).String()
	}
	return "day " + strconv.Itoa(w.value)
}

// MostSteps bounds the steps into which a day can be divided.
const MostSteps = 6

// Moment is one step of one day.
type Moment struct {
	Day, Step int
	// Steps is how many a day has.
	Steps int
}

// Tick counts the steps since the morning of day 0.
func (m Moment) Tick() int { return m.Day*m.Steps + m.Step }

// Last reports whether the day ends with this step.
func (m Moment) Last() bool { return m.Step == m.Steps-1 }

// Span is the days of a run.
type Span struct {
	Start Date
	Days  int
}

// Date returns the date of a day of the run.
func (s Span) Date(day int) Date { return s.Start.Add(day) }

func (s Span) String() string { return fmt.Sprintf("%s to %s", s.Start, s.Date(s.Days-1)) }

// Weekdays is a set of days of the week.
type Weekdays uint8

// EveryDay is the whole week.
const EveryDay Weekdays = 1<<7 - 1

// With returns the set with one more day in it.
func (w Weekdays) With(day time.Weekday) Weekdays { return w | 1<<day }

// Includes reports whether date falls on one of the days.
func (w Weekdays) Includes(date Date) bool { return w&(1<<date.Weekday()) != 0 }

func (w Weekdays) String() string {
	var names []string
	for day := time.Monday; day < time.Monday+7; day++ {
		if w&(1<<(day%7)) != 0 {
			names = append(names, strings.ToLower((day % 7).String()[:3]))
		}
	}
	return strings.Join(names, ", ")
}
