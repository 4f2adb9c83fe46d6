package portable

import (
	"math"
	"math/big"
	"sync"
)

// turnBits are enough to take the whole turns out of the largest float.
const turnBits = 1280

// quarterTurn is π/2 × 2^turnBits, from π/2 = 1 + 1/3 + (1·2)/(3·5) + ...
var quarterTurn = sync.OnceValue(func() *big.Int {
	sum, term := new(big.Int), new(big.Int).Lsh(big.NewInt(1), turnBits)
	for n := int64(1); term.Sign() > 0; n++ {
		sum.Add(sum, term)
		term.Mul(term, big.NewInt(n)).Quo(term, big.NewInt(2*n+1))
	}
	return sum
})

// reduce writes an angle as quarter turns and a rest of at most half of one.
func reduce(x float64) (quarters uint, rest float64) {
	if math.IsInf(x, 0) {
		return 0, math.NaN()
	}
	if !(math.Abs(x) > math.Pi/4) {
		return 0, x
	}
	scaled := big.NewFloat(x)
	angle, _ := scaled.SetMantExp(scaled, turnBits).Int(nil)
	eighth := new(big.Int).Rsh(quarterTurn(), 1)
	whole, left := new(big.Int).DivMod(angle.Add(angle, eighth), quarterTurn(), new(big.Int))
	rest, _ = scaled.SetMantExp(scaled.SetInt(left.Sub(left, eighth)), -turnBits).Float64()
	return whole.Bit(0) + 2*whole.Bit(1), rest
}

// sine of so many quarter turns and a rest, by Taylor's series.
func sine(quarters uint, rest float64) float64 {
	lead, first := rest, 2.0
	if quarters%2 == 1 {
		lead, first = 1, 1
	}
	if quarters%4 >= 2 {
		lead = -lead
	}
	if rest == 0 {
		return lead
	}
	series := 0.0
	for n := first + 18; n >= first; n -= 2 {
		series = -rest * rest * (1 + series) / (n * (n + 1))
	}
	return mulAdd(lead, series, lead)
}

// Sin returns the sine.
func Sin(x float64) float64 { return sine(reduce(x)) }

// Cos returns the cosine.
func Cos(x float64) float64 {
	quarters, rest := reduce(x)
	return sine(quarters+1, rest)
}

// Tan returns the tangent.
func Tan(x float64) float64 {
	quarters, rest := reduce(x)
	return sine(quarters, rest) / sine(quarters+1, rest)
}

// Atan is the inverse of Tan.
func Atan(x float64) float64 {
	switch {
	case x == 0:
		return x
	case x < 0:
		return -Atan(-x)
	case x > 2:
		return math.Pi/2 - Atan(1/x)
	case x > 0.5:
		return math.Pi/4 + Atan((x-1)/(x+1))
	}
	series := 0.0
	for n := 55.0; n > 1; n -= 2 {
		series = float64(-x * x * (1/n + series))
	}
	return mulAdd(x, series, x)
}

// Atan2 returns the angle of the point (x, y).
func Atan2(y, x float64) float64 {
	slope := math.Abs(y / x)
	switch {
	case y == 0 && x == 0:
		slope = 0
	case math.IsInf(y, 0) && math.IsInf(x, 0):
		slope = 1
	}
	if math.Signbit(x) {
		return math.Copysign(math.Pi-Atan(slope), y)
	}
	return math.Copysign(Atan(slope), y)
}

// Asin is the inverse of Sin.
func Asin(x float64) float64 { return Atan2(x, math.Sqrt((1-x)*(1+x))) }

// Acos is the inverse of Cos.
func Acos(x float64) float64 { return Atan2(math.Sqrt((1-x)*(1+x)), x) }
