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
}

// Path lays the series on a run that begins on start.
func (s Series) Path(start Date) (Path, error) {
	day := func(p Point) int { return p.From.Day(start, 0) }
	path := Path{interpolated: s.Interpolated}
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
	return p.values[last] + way*(p.values[next]-p.values[last])
}

// StartsAfter reports whether the first point lies beyond the given day.
func (p Path) StartsAfter(day int) bool { return len(p.days) > 0 && p.days[0] > day }

// EndsBefore reports whether the series was above zero before the given day, but
// is zero from then on.
func (p Path) EndsBefore(day int) bool {
	later, _ := slices.BinarySearch(p.days, day+1)
	positive := func(value float64) bool { return value > 0 }
	return p.At(day) == 0 && slices.ContainsFunc(p.values[:later], positive) && !slices.ContainsFunc(p.values[later:], positive)
}
