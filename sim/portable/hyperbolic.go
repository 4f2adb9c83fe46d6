package portable

import "math"

// Beyond these, exp(-x) is lost beside exp(x), and 1 beside x².
const oneSided, vast = 20, 1e9

// Sinh returns the hyperbolic sine.
func Sinh(x float64) float64 {
	if math.Abs(x) > oneSided {
		return math.Copysign(Cosh(x), x)
	}
	growth := Expm1(math.Abs(x))
	return math.Copysign((growth+growth/(growth+1))/2, x)
}

// Cosh returns the hyperbolic cosine.
func Cosh(x float64) float64 {
	if x = math.Abs(x); x > oneSided {
		root := Exp(x / 2) // Exp(x) overflows sooner than its half
		return root / 2 * root
	}
	return (Exp(x) + Exp(-x)) / 2
}

// Tanh returns the hyperbolic tangent.
func Tanh(x float64) float64 {
	growth := Expm1(2 * min(math.Abs(x), oneSided))
	return math.Copysign(growth/(growth+2), x)
}

// Asinh is the inverse of Sinh.
func Asinh(x float64) float64 {
	size := math.Abs(x)
	if size > vast {
		return math.Copysign(Log(size)+math.Ln2, x)
	}
	return math.Copysign(Log1p(size+x*x/(1+Hypot(x, 1))), x)
}

// Acosh is the inverse of Cosh.
func Acosh(x float64) float64 {
	switch {
	case x < 1:
		return math.NaN()
	case x > vast:
		return Log(x) + math.Ln2
	}
	return Log1p(x - 1 + math.Sqrt((x-1)*(x+1)))
}

// Atanh is the inverse of Tanh.
func Atanh(x float64) float64 {
	size := math.Abs(x)
	return math.Copysign(Log1p(2*size/(1-size))/2, x)
}
