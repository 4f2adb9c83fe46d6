package portable

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

var special = []float64{0, math.Copysign(0, -1), 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e-300, -1e-300, 1e300, -1e300, math.Inf(1), math.Inf(-1), math.NaN()}

// agree allows some units in the last place, but none for zeros, infinities and NaN.
func agree(got, want, ulps float64) bool {
	if want == 0 || math.IsInf(want, 0) {
		return math.Float64bits(got) == math.Float64bits(want)
	}
	size := math.Abs(want)
	return math.IsNaN(got) && math.IsNaN(want) || math.Abs(got-want) <= ulps*(math.Nextafter(size, math.Inf(1))-size)
}

// The allowances include the errors of package math, and the ranges avoid its weak spots.
func TestFunctionsAgreeWithMath(t *testing.T) {
	for name, c := range map[string]struct {
		ours, theirs    func(float64) float64
		low, high, ulps float64
	}{
		"Exp": {Exp, math.Exp, -700, 700, 2}, "Expm1": {Expm1, math.Expm1, -40, 40, 2},
		"Log": {Log, math.Log, 0, 1e3, 1}, "Log1p": {Log1p, math.Log1p, -1, 9, 3},
		"Log2": {Log2, math.Log2, 2, 1e9, 2}, "Log10": {Log10, math.Log10, 0, 1e3, 3},
		"Sin": {Sin, math.Sin, -3, 3, 3}, "Cos": {Cos, math.Cos, -1.5, 4.5, 3},
		"Tan":  {Tan, func(x float64) float64 { return math.Sin(x) / math.Cos(x) }, -1.5, 1.5, 5},
		"Asin": {Asin, math.Asin, -0.95, 0.95, 5}, "Acos": {Acos, math.Acos, -0.95, 0.6, 5}, "Atan": {Atan, math.Atan, -50, 50, 3},
		"Sinh": {Sinh, math.Sinh, -50, 50, 4}, "Cosh": {Cosh, math.Cosh, -50, 50, 4}, "Tanh": {Tanh, math.Tanh, -30, 30, 4},
		"Asinh": {Asinh, math.Asinh, -50, 50, 4}, "Acosh": {Acosh, math.Acosh, 1, 50, 4}, "Atanh": {Atanh, math.Atanh, -1, 1, 4},
		"Erf": {Erf, math.Erf, -7, 7, 4}, "Erfc": {Erfc, math.Erfc, -6, 26, 16}, "Gamma": {Gamma, math.Gamma, -30, 30, 48},
	} {
		random, points := rand.New(rand.NewPCG(1, 2)), special
		for range 20_000 {
			x := c.low + (c.high-c.low)*random.Float64()
			if points = append(points, x); c.low <= 0 {
				points = append(points, math.Ldexp(x, -random.IntN(60)))
			}
		}
		for _, x := range points {
			if got, want := c.ours(x), c.theirs(x); !agree(got, want, c.ulps) {
				t.Errorf("%s(%v) = %v, want %v", name, x, got, want)
				break
			}
		}
	}
}

func TestFunctionsOfTwoAgreeOnSpecialValues(t *testing.T) {
	for name, f := range map[string][2]func(x, y float64) float64{"Pow": {Pow, math.Pow}, "Atan2": {Atan2, math.Atan2}, "Hypot": {Hypot, math.Hypot}} {
		for _, x := range special {
			for _, y := range special {
				if name == "Atan2" && x == -1e-300 && y == -1e300 {
					continue // math loses the sign
				}
				if got, want := f[0](x, y), f[1](x, y); !agree(got, want, 2) {
					t.Errorf("%s(%v, %v) = %v, want %v", name, x, y, got, want)
				}
			}
		}
	}
}

func TestPowAgreesWithLongMultiplication(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		x, exact := 0.1+3*random.Float64(), big.NewFloat(1).SetPrec(200)
		for n := 1.0; n < 200; n++ {
			if want, _ := exact.Mul(exact, big.NewFloat(x)).Float64(); !agree(Pow(x, n), want, 1) {
				t.Fatalf("Pow(%v, %v) = %v, want %v", x, n, Pow(x, n), want)
			}
		}
	}
}

func TestExactResults(t *testing.T) {
	for n := -1074; n < 1024; n++ {
		if x := math.Ldexp(1, n); Pow(2, float64(n)) != x || Log2(x) != float64(n) {
			t.Errorf("2^%d: got %v and %v", n, Pow(2, float64(n)), Log2(x))
		}
	}
	for n := -300; n <= 300; n++ {
		if x := math.Pow10(n); Log10(x) != float64(n) || n >= 0 && n <= 22 && Pow(10, float64(n)) != x {
			t.Errorf("10^%d: got %v and %v", n, Pow(10, float64(n)), Log10(x))
		}
	}
	for n := 1.0; n < 2000; n++ {
		if Pow(n*n, 0.5) != n || Pow(-n, 3) != -n*n*n || Hypot(3*n, 4*n) != 5*n {
			t.Errorf("a power of %v is not exact", n)
		}
	}
	if Gamma(11) != 3628800 || Exp(1) != math.E || Log(math.E) != 1 || Sin(math.Pi) != 1.2246467991473532e-16 {
		t.Error(Gamma(11), Exp(1), Log(math.E), Sin(math.Pi))
	}
}

func TestDistributionsAgreeWithGonum(t *testing.T) {
	near := func(name string, a, b, got, want, scale float64) {
		if !(math.Abs(got-want) <= 1e-9*scale) {
			t.Errorf("%s(%v, %v) = %v, want %v", name, a, b, got, want)
		}
	}
	for _, shape := range []float64{1e-4, 0.3, 1, 2.5, 12.25, 400, 1e5, 2e7} {
		want, _ := math.Lgamma(shape)
		near("LogGamma", shape, 0, LogGamma(shape), want, 1e-5*max(1, want))
		for _, z := range []float64{-3, -0.5, 0, 0.1, 1, 4, 200} {
			x := max(shape+z*math.Sqrt(shape), 0.01)
			near("GammaCDF", shape, x, GammaCDF(shape, x), distuv.Gamma{Alpha: shape, Beta: 1}.CDF(x), 1)
		}
	}
	for _, df := range []float64{1, 1.7, 4, 29, 1000, 20_000} {
		student := distuv.StudentsT{Sigma: 1, Nu: df}
		for _, x := range []float64{0, 0.1, 1, 1.8, 3, 20} {
			want := 2 * student.CDF(-x)
			near("StudentTails", x, df, StudentTails(x, df), want, want)
		}
		for _, chance := range []float64{1e-6, 0.05, 0.5, 0.9} {
			want := -student.Quantile(chance / 2)
			near("StudentCritical", chance, df, StudentCritical(chance, df), want, want)
		}
	}
}

func TestSumTakesEveryValueOnce(t *testing.T) {
	var powers []float64
	for n := range 40 {
		if got, want := Sum(powers), math.Ldexp(1, n)-1; got != want {
			t.Errorf("%d values: got %v, want %v", n, got, want)
		}
		powers = append(powers, math.Ldexp(1, n))
	}
}

func BenchmarkHotFunctions(b *testing.B) {
	units := make([]float64, 1<<14)
	for i := range units {
		units[i] = rand.Float64()
	}
	for name, f := range map[string]func(float64) float64{
		"Log1p": func(u float64) float64 { return Log1p(-u) }, "math.Log1p": func(u float64) float64 { return math.Log1p(-u) },
		"Pow": func(u float64) float64 { return Pow(1+u, -16) }, "math.Pow": func(u float64) float64 { return math.Pow(1+u, -16) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				f(units[i&(1<<14-1)])
			}
		})
	}
}
