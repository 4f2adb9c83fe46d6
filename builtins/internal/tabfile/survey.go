package tabfile

import (
	"strings"

	"github.com/cordon-sim/cordon/sim/calendar"
)

// form is a set of ways in which a cell can be read.
type form uint8

const (
	integer form = 1 << iota
	fraction
	isoDate
	truth
)

// example is a cell to quote in a message. Its line is 0 until one is found.
type example struct {
	line int
	text string
}

func (e *example) found() bool { return e.line > 0 }

func (e *example) keepFirst(line int, text string) {
	if !e.found() {
		*e = example{line, strings.Clone(text)}
	}
}

// survey gathers what the cells of a column say about its type.
type survey struct {
	// filled is whether any cell is not empty, and valued whether any is more
	// than a sign for "missing".
	filled, valued bool
	hasMissing     bool
	isText         bool
	// point and comma are the forms that fit every cell, in each notation.
	point, comma form
	// Numbers that only one notation can read, and one that they read differently.
	needsPoint, needsComma, twoWays example
}

func (s *survey) add(line int, cell string) {
	s.filled = s.filled || cell != ""
	if isMissing(cell) {
		s.hasMissing = true
		return
	}
	if s.isText {
		return
	}
	point, comma := s.readings(line, cell)
	if !s.valued {
		s.valued, s.point, s.comma = true, point, comma
	}
	s.point &= point
	s.comma &= comma
	mixedNumbers := (point|comma)&fraction != 0 && s.mixesNotations()
	s.isText = s.point|s.comma == 0 && !mixedNumbers
}

func (s *survey) readings(line int, cell string) (point, comma form) {
	point = withPoint.reading(cell)
	if !strings.ContainsAny(cell, ".,") {
		if point == 0 {
			point = otherReading(cell)
		}
		return point, point
	}
	switch comma = withComma.reading(cell); {
	case point != 0 && comma != 0:
		s.twoWays.keepFirst(line, cell)
	case point != 0:
		s.needsPoint.keepFirst(line, cell)
	case comma != 0:
		s.needsComma.keepFirst(line, cell)
	}
	return point, comma
}

func (s *survey) mixesNotations() bool { return s.needsPoint.found() && s.needsComma.found() }

func otherReading(cell string) form {
	if strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false") {
		return truth
	}
	if _, err := calendar.Parse(cell); err == nil {
		return isoDate
	}
	return 0
}

// isMissing knows the signs for a gap among numbers, dates or truth values. A
// dash is not one: German statistics write it for zero.
func isMissing(cell string) bool {
	switch cell {
	case "", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None", ".", "..", "...":
		return true
	}
	return false
}
