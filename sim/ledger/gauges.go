package ledger

import "slices"

// Gauge is a national daily series, such as GDP or the share of people under a
// policy.
type Gauge struct {
	Name string
	// Opening is its value before day 0.
	Opening float64
	Values  []float64
}

// Gauges are gauges in the order in which they were first set.
type Gauges []Gauge

// Set records the value on the evening of a day, which is -1 for the opening
// value. A gauge that starts later was zero until then.
func (g *Gauges) Set(name string, day int, value float64) {
	i := g.index(name)
	if i < 0 {
		i, *g = len(*g), append(*g, Gauge{Name: name, Values: make([]float64, max(day, 0))})
	}
	if gauge := &(*g)[i]; day < 0 {
		gauge.Opening = value
	} else {
		gauge.Values = append(gauge.Values, value)
	}
}

// At returns a gauge's value on a day, or zero if there is no such gauge.
func (g Gauges) At(name string, day int) float64 {
	switch i := g.index(name); {
	case i < 0:
		return 0
	case day < 0:
		return g[i].Opening
	default:
		return g[i].Values[day]
	}
}

// Values returns a gauge's values so far.
func (g Gauges) Values(name string) []float64 {
	if i := g.index(name); i >= 0 {
		return g[i].Values
	}
	return nil
}

// Last returns a gauge's latest value, as a total of the same name.
func (g Gauges) Last(name string) Total {
	return Total{Name: name, Value: g.At(name, len(g.Values(name))-1)}
}

// Peak returns a gauge's highest value, as a total.
func (g Gauges) Peak(name string) Total {
	return Total{Name: "peak_" + name, Value: slices.Max(append([]float64{0}, g.Values(name)...))}
}

func (g Gauges) index(name string) int {
	return slices.IndexFunc(g, func(gauge Gauge) bool { return gauge.Name == name })
}

// Names lists the gauges.
func (g Gauges) Names() (names []string) {
	for _, gauge := range g {
		names = append(names, gauge.Name)
	}
	return names
}

// Total is a figure for a whole run. Its value is NaN if there is none.
type Total struct {
	Name  string
	Value float64
	// Whole says that the value counts people.
	Whole bool
}
