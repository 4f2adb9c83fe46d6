package portable

import "math"

type expNode struct {
	at  float64
	log wide
}

// expNodes lie near 2^(j/64). It is their logarithms that are precise.
var expNodes = func() (nodes [64]expNode) {
	at := 1.0
	for j := range nodes {
		log := wideLog(at)
		high := math.Ldexp(math.Round(math.Ldexp(log.high, 32)), -32)
		nodes[j] = expNode{at, wide{high, log.high - high + log.low}}
		at = float64(at * 1.0108892860517005)
	}
	return nodes
}()

func wideExp(x wide) float64 {
	switch {
	case x.high > 710:
		return math.Inf(1)
	case x.high < -746:
		return 0
	case math.IsNaN(x.high):
		return x.high
	}
	// The sum has 1 as its last place.
	const rounder = 3 << 51
	steps := int64(mulAdd(x.rounded(), 64/math.Ln2, rounder) - rounder)
	power, node := steps>>6, &expNodes[steps&63]
	k := float64(power)
	r := x.high - mulAdd(k, ln2High, node.log.high) + (x.low - mulAdd(k, ln2Low, node.log.low))
	square := r * r
	far := mulAdd(square, 1./720, mulAdd(r, 1./120, 1./24))
	growth := mulAdd(square, mulAdd(square, far, mulAdd(r, 1./6, 1./2)), r)
	// Two factors reach the ends of the range.
	return float64(mulAdd(node.at, growth, node.at) * twoTo(power/2) * twoTo(power-power/2))
}

// Exp returns e to the power x.
func Exp(x float64) float64 { return wideExp(wide{high: x}) }

// Expm1 returns Exp(x) - 1, also for a tiny x.
func Expm1(x float64) float64 {
	if !(math.Abs(x) < 1) {
		return Exp(x) - 1
	}
	if x == 0 {
		return x
	}
	series := 1.0
	for n := 20.0; n > 2; n-- {
		series = mulAdd(series, x/n, 1)
	}
	return mulAdd(x*x/2, series, x)
}

// Pow returns x to the power y, exactly if a float can hold that.
func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1 || x == -1 && math.IsInf(y, 0):
		return 1
	case y == 2:
		return float64(x * x)
	case positiveFinite(x):
		return wideExp(wideLog(x).times(wide{high: y}))
	case !math.Signbit(x) || math.IsNaN(x):
		return Exp(y * Log(x))
	case y != math.Trunc(y) && positiveFinite(-x):
		return math.NaN()
	case math.Abs(math.Mod(y, 2)) == 1:
		return -Pow(-x, y)
	}
	return Pow(-x, y)
}

// Hypot returns the root of x² + y², without needless overflow.
func Hypot(x, y float64) float64 {
	if math.IsInf(x, 0) || math.IsInf(y, 0) {
		return math.Inf(1)
	}
	_, power := math.Frexp(max(math.Abs(x), math.Abs(y)))
	x, y = math.Ldexp(x, -power), math.Ldexp(y, -power)
	return math.Ldexp(math.Sqrt(float64(x*x)+float64(y*y)), power)
}
