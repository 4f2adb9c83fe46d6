// Package figure says what a plot shows, and nothing of how it is drawn.
package figure

import (
	"math"
	"strings"
	"unicode"
)

// Figure is a stack of panels over one x axis.
type Figure struct {
	Title  string
	X      Axis
	Panels []Panel
	Shades []Shade
	// Runs words how many runs the bands span, and is empty without bands.
	Runs string
}

// Axis names a quantity. With Dates, its values are those of calendar.Date.
type Axis struct {
	Name, Unit string
	Dates, Log bool
}

// Label returns the name with its unit.
func (a Axis) Label() string {
	var details []string
	if a.Unit != "" {
		details = append(details, a.Unit)
	}
	if a.Log {
		details = append(details, "log scale")
	}
	if details == nil {
		return a.Name
	}
	return a.Name + " (" + strings.Join(details, "; ") + ")"
}

// Shows reports whether a value has a place on the axis. NaN has none.
func (a Axis) Shows(value float64) bool {
	const largest = 1e300 // leaves room for arithmetic
	return math.Abs(value) < largest && (!a.Log || value > 1/largest)
}

// Panel is the series that share a y axis, from the bottom layer up.
type Panel struct {
	Y          Axis
	Series     []Series
	Thresholds []float64
}

// Kind is the way that a series appears.
type Kind int

// The kinds of series.
const (
	Line Kind = iota
	Scatter
	Observed
	Frontier
)

// Series is a set of points. A Y that is NaN breaks a line.
type Series struct {
	Name string
	Kind Kind
	// Style numbers the series that must look different, from 0.
	Style int
	X, Y  []float64
	// Bands, if any, hold the middle 90% and the middle 50% of the runs.
	Bands []Band
	// Labels, if any, name each point.
	Labels []string
}

// Band is a range around each point of a series.
type Band struct{ Low, High []float64 }

// Shade is the share of people under a policy, day by day from First.
type Shade struct {
	Name   string
	Style  int
	First  float64
	Shares []float64
}

// Stretches returns the bounds of each unbroken run of values that an axis shows.
func (a Axis) Stretches(values []float64) (stretches [][2]int) {
	for i, value := range values {
		switch last := len(stretches) - 1; {
		case !a.Shows(value):
		case last >= 0 && stretches[last][1] == i:
			stretches[last][1]++
		default:
			stretches = append(stretches, [2]int{i, i + 1})
		}
	}
	return stretches
}

// Empty reports whether the panel has no point to show.
func (p Panel) Empty() bool {
	for _, series := range p.Series {
		if p.Y.Stretches(series.Y) != nil {
			return false
		}
	}
	return true
}

// Caption describes the figure to someone who cannot see it.
func (f Figure) Caption() string {
	if f.Title != "" {
		return f.Title
	}
	var names []string
	for _, panel := range f.Panels {
		names = append(names, panel.Y.Name)
	}
	return strings.Join(names, ", ") + " by " + f.X.Name
}

// Legible makes a user's text one line of at most so many visible characters.
func Legible(text string, most int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return ' '
		}
		return r
	}, text))
	if len(runes) > most {
		return string(runes[:max(most-1, 0)]) + "…"
	}
	return string(runes)
}
