package portable

import "math"

const (
	// stirlingFrom is where Stirling's series reaches full precision.
	stirlingFrom = 10
	rootTwoPi    = math.Sqrt2 * math.SqrtPi
)

// stirlingRest is log Γ(x) less Stirling's formula.
func stirlingRest(x float64) float64 {
	return polynomial(1/(x*x), 1./12, -1./360, 1./1260, -1./1680, 1./1188, -691./360360, 1./156, -3617./122400) / x
}

// raise returns a y that suits Stirling's series, and Γ(y)/Γ(x).
func raise(x float64) (y, ratio float64) {
	for ratio = 1; x < stirlingFrom; x++ {
		ratio *= x
	}
	return x, ratio
}

// LogGamma returns log Γ(x) for a positive x. Near its zeros, 1 and 2, the error is about 1e-14.
func LogGamma(x float64) float64 {
	y, ratio := raise(x)
	return mulAdd(y-0.5, Log(y)-1, Log(rootTwoPi/ratio)-0.5+stirlingRest(y))
}

// Gamma returns Γ(x), which is (x-1)! for a whole x.
func Gamma(x float64) float64 {
	whole := math.Round(x)
	switch {
	case x > 172:
		return math.Inf(1)
	case math.Abs(x) < 1e-17:
		return 1 / x
	case x < 0 && x == whole:
		return math.NaN()
	case x < 0: // Euler's reflection
		sign := Pow(-1, whole)
		return sign * math.Pi / (Sin(math.Pi*(x-whole)) * -x) / Gamma(-x)
	case x == whole:
		factorial := 1.0
		for n := 2.0; n < x; n++ {
			factorial *= n
		}
		return factorial
	}
	y, ratio := raise(x)
	root := Pow(y, (y-0.5)/2) // its square may overflow
	return rootTwoPi * root * wideExp(wide{-y, stirlingRest(y)}) * root / ratio
}
