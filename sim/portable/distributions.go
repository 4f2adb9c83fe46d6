package portable

import "math"

// NormalCDF returns the chance that a standard normal variable is below z.
func NormalCDF(z float64) float64 { return float64(Erfc(-z/math.Sqrt2) / 2) }

// GammaCDF returns the chance that a gamma variable of scale 1 is below x.
func GammaCDF(shape, x float64) float64 {
	if shape > 1e7 {
		// The series would be long, and the cube root is as good as normal.
		return NormalCDF((Expm1(Log(x/shape)/3) + 1/(9*shape)) * 3 * math.Sqrt(shape))
	}
	front := Exp(mulAdd(shape, Log(x), -x) - LogGamma(shape))
	if x < shape+1 {
		sum := 0.0
		for n, term := shape, 1/shape; term > sum*1e-17; term = term * x / n {
			sum, n = sum+term, n+1
		}
		return min(front*sum, 1)
	}
	return 1 - front/continuedFraction(x+1-shape, func(n float64) (a, b float64) {
		return n * (shape - n), x - shape + (n + n + 1)
	})
}

// StudentTails returns the chance that Student's t is further from 0 than t.
func StudentTails(t, df float64) float64 {
	odds := t * t / df
	a, b, x, y := float64(df/2), 0.5, 1/(1+odds), 1/(1+1/odds)
	front := Exp(LogGamma(a+b) - LogGamma(a) - float64(a*Log1p(odds)))
	front *= math.Sqrt(y / math.Pi)
	if x < (a+1)/(a+b+2) {
		return front / betaDivisor(a, b, x)
	}
	return 1 - front/betaDivisor(b, a, y)
}

// StudentCritical returns the t at which StudentTails falls to a chance.
func StudentCritical(chance, df float64) float64 {
	// Positive floats are in the order of their bits, so those are found one by one.
	var bits uint64
	for bit := uint64(1) << 62; bit > 0; bit >>= 1 {
		if StudentTails(math.Float64frombits(bits|bit), df) >= chance {
			bits |= bit
		}
	}
	return math.Float64frombits(bits)
}

// betaDivisor turns x^a (1-x)^b / B(a, b) into the beta distribution's CDF. It is quick below the mean.
func betaDivisor(a, b, x float64) float64 {
	return a * continuedFraction(1, func(n float64) (float64, float64) {
		m := math.Floor(n / 2)
		above := m * (b - m)
		if n != m+m {
			above = -(a + m) * (a + b + m)
		}
		return above * x / ((a + n - 1) * (a + n)), 1
	})
}

// continuedFraction evaluates first + a1/(b1 + a2/(b2 + ...)) backwards, ever deeper until it settles.
func continuedFraction(first float64, term func(n float64) (a, b float64)) float64 {
	value := math.Inf(1)
	for depth := 16.0; ; depth *= 2 {
		tail := 0.0
		for n := depth; n > 0; n-- {
			a, b := term(n)
			tail = a / (b + tail)
		}
		if !(math.Abs(first+tail-value) > 1e-15*math.Abs(first)) || depth > 1e5 {
			return first + tail
		}
		value = first + tail
	}
}
