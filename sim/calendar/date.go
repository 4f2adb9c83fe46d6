// Package calendar has dates, and values that change with the date.
package calendar

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

const secondsPerDay = 24 * 60 * 60

// Date is a calendar day, counted from 1 January 1970.
type Date int32

// DateOf returns the calendar day of t, in t's own time zone.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// Parse reads an ISO date such as 2020-03-16.
func Parse(text string) (Date, error) {
	t, err := time.Parse(time.DateOnly, text)
	if fault, ok := errors.AsType[*time.ParseError](err); ok && strings.HasSuffix(fault.Message, "day out of range") {
		return 0, fmt.Errorf("%q is not a date; its month has no such day", text)
	}
	if err != nil {
		return 0, fmt.Errorf(`%q is not a date; write year-month-day, as in "2020-03-16"`, text)
	}
	return DateOf(t), nil
}

// Time returns the date's midnight in UTC.
func (d Date) Time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

// Add returns the date some days later.
func (d Date) Add(days int) Date { return d + Date(days) }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return d.Time().Weekday() }

func (d Date) String() string { return d.Time().Format(time.DateOnly) }
