package bench

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// tabulate writes the table in Starlark, whose print knows every format.
func tabulate(rows []workload, readings map[string][]reading) string {
	var text strings.Builder
	for _, w := range rows {
		own, other := readings[w.name], readings[w.against]
		column := func(name string, value func(round int) float64) {
			fmt.Fprintf(&text, ", %q: %s", name, literal(median(len(own), value)))
		}
		fmt.Fprintf(&text, `{"workload": %q`, w.name)
		column("cpu_seconds", func(i int) float64 { return own[i].CPU })
		column("floors", func(i int) float64 { return own[i].CPU / own[i].floor })
		column("peak_mb", func(i int) float64 { return own[i].PeakBytes / 1e6 })
		column("bytes_per_person", func(i int) float64 { return own[i].BytesPerPerson })
		column("attack_rate", func(i int) float64 { return own[i].AttackRate })
		switch {
		case w.parallel:
			column("speed_up", func(i int) float64 { return other[i].Wall / own[i].Wall })
		case w.against != "":
			column("cost_ratio", func(i int) float64 { return own[i].CPU / other[i].CPU })
		}
		text.WriteString("},\n")
	}
	return "table([" + text.String() + "])"
}

func median(n int, value func(int) float64) float64 {
	values := make([]float64, n)
	for i := range values {
		values[i] = value(i)
	}
	slices.Sort(values)
	return (values[(n-1)/2] + values[n/2]) / 2
}

// literal leaves out a ratio whose divisor was too short for the system's clock.
func literal(x float64) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "None"
	}
	return strconv.FormatFloat(x, 'e', -1, 64)
}
