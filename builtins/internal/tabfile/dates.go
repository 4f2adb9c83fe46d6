package tabfile

import (
	"slices"
	"strings"
	"unicode"

	"github.com/cordon-sim/cordon/builtins/internal/grid"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
	"github.com/cordon-sim/cordon/sim/calendar"
)

var orders = [...]literal.Order{literal.YearFirst, literal.DayFirst, literal.MonthFirst}

// dateSurvey narrows down the order of a column's dates.
type dateSurvey struct {
	told literal.Order
	// possible holds the orders that fit every date so far, and misfit the date
	// that left none.
	possible literal.Order
	misfit   tally
	// open are the dates that read differently in two orders.
	open tally
	// eights counts the cells like 20200316, eightOrders holds what fits them
	// all, and steps counts those a day or a week after the one before.
	eights, steps int
	eightOrders   literal.Order
	previous      calendar.Date
}

func newDateSurvey(told literal.Order) dateSurvey {
	return dateSurvey{told: told, possible: literal.AnyOrder, eightOrders: literal.AnyOrder}
}

func (s *dateSurvey) addDate(line int, text string) bool {
	written, ok := literal.SplitDate(text)
	if !ok {
		return false
	}
	if written.ShowsOrder() {
		_, ok = written.In(literal.YearFirst)
		return ok
	}
	var fitting literal.Order
	var first calendar.Date
	differs := false
	for _, order := range orders {
		if order != s.told && written.Usual()&order == 0 {
			continue
		}
		if date, ok := written.In(order); ok {
			differs = differs || fitting != 0 && date != first
			fitting, first = fitting|order, date
		}
	}
	if fitting == 0 {
		return false
	}
	if differs {
		s.open.add(line, text)
	}
	if s.possible &= fitting; s.possible == 0 || s.told != 0 && s.possible&s.told == 0 {
		s.misfit.add(line, text)
	}
	return true
}

func (s *dateSurvey) addDigits(text string) {
	if len(text) != 8 || s.eightOrders == 0 {
		return
	}
	s.eights++
	for _, order := range orders {
		date, ok := literal.EightDigitDate(text, order)
		if !ok {
			s.eightOrders &^= order
		} else if order == literal.YearFirst {
			if step := max(date-s.previous, s.previous-date); step == 1 || step == 7 {
				s.steps++
			}
			s.previous = date
		}
	}
}

// dateOrder settles a column of dates such as 03/04/2020.
func (b *body) dateOrder(name string, s *survey) (literal.Order, error) {
	switch {
	case s.misfit.found() && s.told != 0:
		return 0, grid.Fault(s.misfit.line, "%s in column %q does not fit the order that dates gives; correct the cell or the argument", s.misfit.text, name)
	case s.misfit.found():
		return 0, grid.Fault(s.misfit.line, "%s in column %q has day and month in another order than the dates above it; correct it, or pass text = %[2]q", s.misfit.text, name)
	case s.told != 0:
		return s.told, nil
	}
	possible := s.possible
	if s.open.found() && !isOneOrder(possible) {
		for i := range b.surveys {
			if other := &b.surveys[i]; other.dates.count == other.filled() && other.open.found() && isOneOrder(other.possible) {
				possible &= other.possible
			}
		}
		if !isOneOrder(possible) {
			return 0, ambiguousDate(name, s.open)
		}
	}
	return possible & -possible, nil // Any that is left will do.
}

func isOneOrder(set literal.Order) bool { return slices.Contains(orders[:], set) }

func ambiguousDate(name string, cell tally) error {
	return grid.Fault(cell.line, `%s in column %q could be more than one date; pass dates = "dmy" if the day comes first, "mdy" for the month or "ymd" for the year`, cell.text, name)
}

// eightDigitOrder returns 0 unless there is good evidence that numbers such as
// 20200316 are dates: the argument, the header, or a run of days or weeks.
func (b *body) eightDigitOrder(name string, s *survey) (literal.Order, error) {
	const fewestSteps = 4
	if s.eights == 0 || s.eights != s.numbers.count+s.codes.count || s.eights+s.dates.count != s.filled() {
		return 0, nil
	}
	yearFirst := s.eightOrders&literal.YearFirst != 0
	isNamed := namesDates(name) || s.dates.found()
	switch {
	case s.eightOrders&s.told != 0 && (isNamed || s.eights > 1):
		return s.told, nil
	case yearFirst && (isNamed || s.steps >= fewestSteps):
		return literal.YearFirst, nil
	case isNamed && isOneOrder(s.eightOrders):
		return s.eightOrders, nil
	case isNamed && s.eightOrders != 0:
		return 0, ambiguousDate(name, either(s.codes, s.numbers))
	case isNamed:
		first := either(s.codes, s.numbers)
		b.doubt(grid.Fault(first.line, "column %q was not read as dates, because some of its eight-digit cells are none; correct them, or pass text = %[1]q", name))
	case yearFirst && s.eights > 2:
		b.doubt(grid.Fault(s.numbers.line, `%s in column %q was read as a number; if the column holds dates, pass dates = "ymd"`, s.numbers.text, name))
	}
	return 0, nil
}

// either returns the first tally that found something.
func either(tallies ...tally) tally {
	for _, t := range tallies {
		if t.found() {
			return t
		}
	}
	return tally{}
}

func wordsOf(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

func namesDates(name string) bool {
	words := wordsOf(name)
	if len(words) == 1 && slices.Contains([]string{"day", "tag", "stichtag", "start", "end", "daterep"}, words[0]) {
		return true
	}
	return !slices.Contains(words, "to") && slices.ContainsFunc(words, func(word string) bool { // cases_to_date is a count
		return word == "date" || strings.HasSuffix(word, "datum")
	})
}

// serialDayZero makes spreadsheet day 43906 the 16th of March 2020.
const serialDayZero = -25569

// holdsSerialDays spots dates from 1995 to 2050 that lost their format in a spreadsheet.
func holdsSerialDays(name string, s *survey) bool {
	return namesDates(name) && !s.pointFraction && s.lowest >= 34700 && s.highest <= 55153
}
