package calendar

import (
	"cmp"
	"fmt"
	"slices"
)

// Series is a number that changes with the date. It is zero before its first
// point and keeps its value after its last.
type Series struct {
	Points []Point
	// Interpolated joins the points by straight lines instead of steps.
	Interpolated bool
	// Spacing is the days between the points of regular data, where a point that
	// is not there is a gap. It is zero if the points only mark changes.
	Spacing int
}

// Point is a value of a series and the day it takes effect. A point without a
// day holds from the start.
type Point struct {
	From  When
	Value float64
}

// Constant returns a series that never changes.
func Constant(value float64) Series { return Series{Points: []Point{{Value: value}}} }

// Path is a series laid on the days of a run.
type Path struct {
	days         []int
	values       []float64
	interpolated bool
	spacing      int
}

// Path lays the series on a run that begins on start.
func (s Series) Path(start Date) (Path, error) {
	day := func(p Point) int { return p.From.Day(start, 0) }
	path := Path{interpolated: s.Interpolated, spacing: s.Spacing}
	for _, point := range slices.SortedFunc(slices.Values(s.Points), func(a, b Point) int { return cmp.Compare(day(a), day(b)) }) {
		if n := len(path.days); n > 0 && path.days[n-1] == day(point) {
			return Path{}, fmt.Errorf("the series has two values for %s; keep one", start.Add(day(point)))
		}
		path.days, path.values = append(path.days, day(point)), append(path.values, point.Value)
	}
	return path, nil
}

// At returns the value on a day.
func (p Path) At(day int) float64 {
	next, _ := slices.BinarySearch(p.days, day+1)
	if next == 0 {
		return 0
	}
	last := next - 1
	if !p.interpolated || next == len(p.days) {
		return p.values[last]
	}
	way := float64(day-p.days[last]) / float64(p.days[next]-p.days[last])
	return p.values[last] + float64(way*(p.values[next]-p.values[last]))
}

// First returns the day of the first point, of which there must be one.
func (p Path) First() int { return p.days[0] }

// StartsAfter reports whether the first point lies beyond the given day.
func (p Path) StartsAfter(day int) bool { return len(p.days) > 0 && p.days[0] > day }

// EndsBefore reports whether the series was above zero before the given day, but
// is zero from then on.
func (p Path) EndsBefore(day int) bool {
	later, _ := slices.BinarySearch(p.days, day+1)
	positive := func(value float64) bool { return value > 0 }
	return p.At(day) == 0 && slices.ContainsFunc(p.values[:later], positive) && !slices.ContainsFunc(p.values[later:], positive)
}

// Shortfall describes the days of a span, among those needed, for which regular
// data has no value. It returns "" if there are none. Data that begins late
// counts only if it is whole: a supply, for one, begins when it begins.
func (p Path) Shortfall(span Span, needed func(day int) bool, whole bool) string {
	if p.spacing == 0 {
		return ""
	}
	var lacking []int
	for day := range span.Days {
		next, _ := slices.BinarySearch(p.days, day+1)
		ended := next == len(p.days) && p.values[next-1] == 0
		if needed(day) && (next == 0 && whole || next > 0 && !ended && day-p.days[next-1] >= p.spacing) {
			lacking = append(lacking, day)
		}
	}
	switch last := p.days[len(p.days)-1]; {
	case lacking == nil:
		return ""
	case lacking[0] < p.days[0]:
		return fmt.Sprintf("its data begins only on %s, so it is zero from %s until then", span.Date(p.days[0]), span.Date(lacking[0]))
	case lacking[0] > last:
		return fmt.Sprintf("its data ends on %s, so the last value, %g, holds for %d more days; extend the data, or end the rule",
			span.Date(last), p.values[len(p.values)-1], len(lacking))
	}
	return fmt.Sprintf("its data lacks %d of the run's days, first %s; the values around them fill in", len(lacking), span.Date(lacking[0]))
}
