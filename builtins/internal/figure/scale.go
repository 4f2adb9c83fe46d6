package figure

import (
	"math"
	"strconv"

	"github.com/cordon-sim/cordon/sim/portable"
)

// Scale is the range of an axis, with its ticks.
type Scale struct {
	Axis
	Min, Max float64
	Ticks    []Tick
}

// Tick is a labelled place on an axis.
type Tick struct {
	Value float64
	Label string
}

// Fraction places a value from 0 to 1. One that is off the scale goes to its end.
func (s Scale) Fraction(value float64) float64 {
	switch {
	case value >= s.Max:
		return 1
	case value <= s.Min || math.IsNaN(value):
		return 0
	case s.Log:
		return (portable.Log(value) - portable.Log(s.Min)) / (portable.Log(s.Max) - portable.Log(s.Min))
	}
	return (value - s.Min) / (s.Max - s.Min)
}

// XScale fits the x axis to all panels, with about so many ticks.
func (f Figure) XScale(ticks int) Scale {
	e := newExtent(f.X)
	for _, panel := range f.Panels {
		for _, series := range panel.Series {
			e.cover(series.X)
		}
	}
	return e.scale(ticks)
}

// YScale fits the panel's y axis, with about so many ticks.
func (p Panel) YScale(ticks int) Scale {
	e := newExtent(p.Y)
	e.cover(p.Thresholds)
	for _, series := range p.Series {
		e.cover(series.Y)
		for _, band := range series.Bands {
			if !p.Y.Log { // There, a band that nears zero would squeeze the lines.
				e.cover(band.Low)
			}
			e.reach(band.High)
		}
		if series.Kind == Line {
			e.cover([]float64{0})
		}
	}
	return e.scale(ticks)
}

type extent struct {
	Axis
	low, high float64
}

func newExtent(axis Axis) *extent { return &extent{axis, math.Inf(1), math.Inf(-1)} }

func (e *extent) cover(values []float64) {
	for _, value := range values {
		if e.Shows(value) {
			e.low, e.high = min(e.low, value), max(e.high, value)
		}
	}
}

// reach only raises the top, unless nothing is covered yet.
func (e *extent) reach(values []float64) {
	low := e.low
	if e.cover(values); !math.IsInf(low, 1) {
		e.low = low
	}
}

func (e *extent) scale(ticks int) Scale {
	var s Scale
	switch ticks = max(ticks, 2); {
	case e.low > e.high:
		s = Scale{Min: 1, Max: 10}
	case e.Dates:
		s = dateScale(e.low, e.high, ticks)
	case e.Log:
		s = logScale(e.low, e.high, ticks)
	default:
		s = linearScale(e.low, e.high, ticks)
	}
	s.Axis = e.Axis
	return s
}

func linearScale(low, high float64, ticks int) (s Scale) {
	switch size := max(math.Abs(low), math.Abs(high)); {
	case size < 1e-290:
		low, high = 0, 1
	case high-low < size*1e-9:
		low, high = low-size/10, high+size/10
	}
	rough := (high - low) / float64(ticks)
	power := math.Pow10(int(math.Floor(portable.Log10(rough))))
	step := 10 * power
	for _, factor := range []float64{5, 2, 1} {
		if 1.25*factor*power >= rough {
			step = factor * power
		}
	}
	first, last := math.Floor(low/step+1e-9), math.Ceil(high/step-1e-9)
	for i := first; i <= last; i++ {
		s.Ticks = append(s.Ticks, Tick{i * step, Number(i * step)})
	}
	s.Min, s.Max = first*step, last*step
	return s
}

func logScale(low, high float64, ticks int) (s Scale) {
	first := int(math.Floor(portable.Log10(low) + 1e-9))
	last := max(first+1, int(math.Ceil(portable.Log10(high)-1e-9)))
	factors := []float64{1}
	if 3*(last-first) <= ticks+1 {
		factors = []float64{1, 2, 5}
	}
	s.Min, s.Max = math.Pow10(first), math.Pow10(last)
	for power := first; power <= last; power += 1 + (last-first)/(ticks+4) {
		for _, factor := range factors {
			if value := factor * math.Pow10(power); value <= s.Max {
				s.Ticks = append(s.Ticks, Tick{value, Number(value)})
			}
		}
	}
	return s
}

// Number writes a value for an axis, with commas between the thousands.
func Number(value float64) string {
	size := math.Abs(value)
	switch {
	case size == 0:
		return "0"
	case size < 1000 || size >= 1e10:
		return strconv.FormatFloat(value, 'g', 10, 64)
	}
	text := strconv.FormatFloat(value, 'g', 12, 64)
	for at := len(strconv.Itoa(int(value))) - 3; at > 0 && text[at-1] != '-'; at -= 3 {
		text = text[:at] + "," + text[at:]
	}
	return text
}
