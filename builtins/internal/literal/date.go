package literal

import (
	"strings"
	"time"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// Order is a set of ways to order the parts of a date.
type Order uint8

// The orders of day, month and year.
const (
	DayFirst Order = 1 << iota
	MonthFirst
	YearFirst
	AnyOrder = DayFirst | MonthFirst | YearFirst
)

// Date is text in the shape of a date, whose order may still be open.
type Date struct {
	parts [3]datePart
	mark  byte
}

type datePart struct {
	// digits is 0 for the name of a month.
	value, digits int
}

// SplitDate finds the three parts of a date. A time of midnight may follow.
func SplitDate(text string) (d Date, ok bool) {
	if len(text) < 6 || len(text) > 40 {
		return d, false
	}
	for i := range d.parts {
		if i > 0 {
			gap := 0
			for gap < len(text) && gap < 2 && isDateMark(text[gap]) {
				gap++
			}
			if gap == 0 || i == 2 && text[0] != d.mark && !d.namesMonth() {
				return d, false
			}
			d.mark, text = text[0], text[gap:]
		}
		if d.parts[i], text, ok = cutDatePart(text); !ok {
			return d, false
		}
	}
	return d, (text == "" || isMidnight(text)) && (d.namesMonth() || d.mark != ' ' && d.mark != ',')
}

func isDateMark(c byte) bool { return c == '-' || c == '.' || c == '/' || c == ' ' || c == ',' }

func (d Date) namesMonth() bool { return d.parts[0].digits == 0 || d.parts[1].digits == 0 }

func cutDatePart(text string) (part datePart, rest string, ok bool) {
	if part.digits = leadingDigits(text); part.digits > 0 {
		for i := range min(part.digits, 4) {
			part.value = part.value*10 + int(text[i]-'0')
		}
		return part, text[part.digits:], part.digits <= 2 || part.digits == 4
	}
	end := 0
	for end < len(text) && !isDateMark(text[end]) {
		end++
	}
	part.value = monthNamed(text[:end])
	return part, text[end:], part.value > 0
}

var monthNames = [...][]string{
	{"january", "januar"}, {"february", "februar"}, {"march", "märz", "mrz"}, {"april"}, {"may", "mai"}, {"june", "juni"},
	{"july", "juli"}, {"august"}, {"september"}, {"october", "oktober"}, {"november"}, {"december", "dezember"},
}

func monthNamed(word string) int {
	if len(word) < 3 {
		return 0
	}
	for i, names := range monthNames {
		for _, name := range names {
			if len(word) <= len(name) && strings.EqualFold(name[:len(word)], word) {
				return i + 1
			}
		}
	}
	return 0
}

func isMidnight(clock string) bool {
	if clock[0] != ' ' && clock[0] != 'T' {
		return false
	}
	clock = strings.TrimSuffix(strings.TrimSuffix(clock[1:], "Z"), "+00:00")
	if morning, ok := strings.CutSuffix(clock, " AM"); ok {
		clock = strings.TrimPrefix(morning, "12")
	}
	return strings.Contains(clock, ":") && strings.Trim(clock, "0:.") == ""
}

// Usual returns the orders in which people write a date of this shape.
func (d Date) Usual() Order {
	switch {
	case d.parts[0].digits == 4 || d.namesMonth():
		return AnyOrder
	case d.mark == '.':
		return DayFirst
	case d.mark == '-' && d.parts[2].digits == 2:
		return AnyOrder
	}
	return DayFirst | MonthFirst
}

// ShowsOrder reports whether the date reads the same under any Order, because
// it starts with the full year or names its month.
func (d Date) ShowsOrder() bool { return d.parts[0].digits == 4 || d.namesMonth() }

// In reads the date in one order. Years 69 to 99 are of the 1900s, and 00 to 68
// of the 2000s.
func (d Date) In(order Order) (calendar.Date, bool) {
	switch {
	case d.parts[0].digits == 4:
		order = YearFirst
	case d.parts[0].digits == 0:
		order = MonthFirst
	case d.parts[1].digits == 0:
		order = DayFirst
	}
	day, month, year := d.parts[0], d.parts[1], d.parts[2]
	switch order {
	case MonthFirst:
		day, month = month, day
	case YearFirst:
		day, year = year, day
	}
	if year.digits == 2 {
		year.value = 1969 + (year.value+31)%100
	}
	if year.digits < 2 || day.digits == 0 || day.digits > 2 || month.digits > 2 || month.value < 1 || month.value > 12 {
		return 0, false
	}
	t := time.Date(year.value, time.Month(month.value), day.value, 0, 0, 0, 0, time.UTC)
	return calendar.Date(t.Unix() / (24 * 60 * 60)), day.value >= 1 && (day.value <= 28 || t.Day() == day.value)
}

// EightDigitDate reads a date such as 20200316, of the years 1900 to 2099.
func EightDigitDate(text string, order Order) (calendar.Date, bool) {
	if len(text) != 8 || !IsDigits(text) {
		return 0, false
	}
	widths, year := [3]int{2, 2, 4}, 2
	if order == YearFirst {
		widths, year = [3]int{4, 2, 2}, 0
	}
	var d Date
	for i, width := range widths {
		d.parts[i], _, _ = cutDatePart(text[:width])
		text = text[width:]
	}
	date, ok := d.In(order)
	return date, ok && d.parts[year].value >= 1900 && d.parts[year].value < 2100
}
