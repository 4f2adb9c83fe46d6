package portable

import "math"

// tailFrom is where the continued fraction of Erfc takes over from the series of Erf.
const tailFrom = 1

// Erf returns the error function.
func Erf(x float64) float64 {
	if math.Abs(x) >= tailFrom {
		return math.Copysign(1-Erfc(math.Abs(x)), x)
	}
	series := 0.0
	for n := 19.0; n > 0; n-- {
		series = -x * x * (1/(n+n+1) + series) / n
	}
	return float64(2 / math.SqrtPi * x * (1 + series))
}

// Erfc returns 1 - Erf(x), also far out in the tail.
func Erfc(x float64) float64 {
	switch {
	case x > 28:
		return 0
	case !(x >= tailFrom):
		return 1 - Erf(x)
	}
	square, fraction := float64(x*x), 0.0
	for n := 8 + math.Floor(110/square); n > 0; n-- {
		fraction = n * (n - 0.5) / (square + (n + n + 0.5) - fraction)
	}
	return wideExp(wide{high: -x}.times(wide{high: x})) * (x / math.SqrtPi) / (square + 0.5 - fraction)
}
