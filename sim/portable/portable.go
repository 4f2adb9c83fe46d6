// Package portable has functions of floats that give the same bits on every
// processor, which those of math and gonum do not. They are built from the
// operations that IEEE 754 defines exactly, and treat special values as math does.
package portable

import (
	"math"
	"slices"
)

// mulAdd rounds twice: the conversion keeps the compiler from fusing.
func mulAdd(a, b, c float64) float64 { return float64(a*b) + c }

// polynomial takes the coefficients from the constant term up.
func polynomial(x float64, coefficients ...float64) (sum float64) {
	for _, coefficient := range slices.Backward(coefficients) {
		sum = mulAdd(sum, x, coefficient)
	}
	return sum
}

// wide is the sum of a number and a much smaller one, for precision beyond a float's.
type wide struct{ high, low float64 }

// head keeps 26 bits, so that the product of two heads is exact.
func head(x float64) float64 { return math.Float64frombits(math.Float64bits(x) &^ (1<<27 - 1)) }

func (w wide) times(v wide) wide {
	a, b := head(w.high), head(v.high)
	return wide{float64(a * b), mulAdd(a, v.high-b+v.low, float64((w.high-a+w.low)*v.rounded()))}
}

func (w wide) rounded() float64 { return w.high + w.low }

func positiveFinite(x float64) bool { return x > 0 && x <= math.MaxFloat64 }
