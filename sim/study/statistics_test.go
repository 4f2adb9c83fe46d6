package study

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

// Student's sleep data, as in R.
var (
	firstDrug  = Sample{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}
	secondDrug = Sample{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}
)

// agrees allows for the four digits that R prints.
func agrees(got, want float64) bool {
	return math.Abs(got-want) <= 3e-4*math.Abs(want) || math.IsNaN(got) && math.IsNaN(want)
}

func TestTTests(t *testing.T) {
	none := math.NaN()
	figures := func(t TTest) []float64 { return []float64{t.Difference, t.Low, t.High, t.Statistic, t.DF, t.P} }
	for name, c := range map[string]struct{ got, want TTest }{
		"Welch, as in R":   {Welch(firstDrug, secondDrug, 0.95), TTest{-1.58, -3.3654832, 0.2054832, -1.8608, 17.776, 0.07939}},
		"paired, as in R":  {PairedT(firstDrug, secondDrug, 0.95), TTest{-1.58, -2.4598858, -0.7001142, -4.0621, 9, 0.002833}},
		"one constant":     {Welch(Sample{0, 2}, Sample{0, 0, 0}, 0.5), TTest{1, 0, 2, 1, 1, 0.5}},
		"equal constants":  {Welch(Sample{0.1, 0.1, 0.1}, Sample{0.1, 0.1}, 0.95), TTest{0, 0, 0, none, none, 1}},
		"a constant shift": {PairedT(Sample{3, 7}, Sample{1, 5}, 0.95), TTest{2, 2, 2, none, none, 0}},
		"a single value":   {Welch(Sample{3}, Sample{1, 2}, 0.95), TTest{1.5, none, none, none, none, none}},
		"no values":        {PairedT(nil, nil, 0.95), TTest{none, none, none, none, none, none}},
	} {
		near := func(got, want float64) bool { return agrees(got, want) || math.Abs(got-want) < 1e-12 }
		if !slices.EqualFunc(figures(c.got), figures(c.want), near) {
			t.Errorf("%s: got %+v, want %+v", name, c.got, c.want)
		}
	}
}

func TestIntervalsCoverTheTruthAsOftenAsTheySay(t *testing.T) {
	const trials, level, truth = 4000, 0.9, 2.0
	source := rand.New(rand.NewPCG(1, 2))
	normal := func(n int, mean, sd float64) (s Sample) {
		for range n {
			s = append(s, mean+sd*source.NormFloat64())
		}
		return s
	}
	for name, draw := range map[string]func() TTest{
		"Welch": func() TTest { return Welch(normal(8, truth, 3), normal(20, 0, 1), level) },
		"paired": func() TTest {
			x, y := normal(4, truth, 1), normal(4, 0, 50)
			for i := range x {
				x[i] += y[i]
			}
			return PairedT(x, y, level)
		},
	} {
		source = rand.New(rand.NewPCG(1, 2))
		covered := 0.0
		for range trials {
			test := draw()
			if test.Low <= truth && truth <= test.High {
				covered++
			}
			if (test.P < 1-level) != (test.Low > 0 || test.High < 0) {
				t.Fatalf("%s: p and the interval disagree in %+v", name, test)
			}
		}
		if got := covered / trials; math.Abs(got-level) > 4*math.Sqrt(level*(1-level)/trials) {
			t.Errorf("%s: coverage is %v, want %v", name, got, level)
		}
	}
}

func TestMannWhitney(t *testing.T) {
	from := func(first, n int) (s Sample) {
		for i := range n {
			s = append(s, float64(first+i))
		}
		return s
	}
	for name, c := range map[string]struct {
		x, y Sample
		u, p float64
	}{
		"exact, as in R": {Sample{0.8, 0.83, 1.89, 1.04, 1.45, 1.38, 1.91, 1.64, 0.73, 1.46}, Sample{1.15, 0.88, 0.9, 0.74, 1.21}, 35, 0.2544},
		"ties, as in R":  {firstDrug, secondDrug, 25.5, 0.06933},
		"last exact":     {from(0, 49), from(49, 1), 0, 2.0 / 50},
		"first normal":   {from(0, 50), from(50, 50), 0, 7.066e-18},
		"all tied":       {Sample{1, 1, 1}, Sample{1, 1}, 3, 1},
	} {
		if u, p := MannWhitney(c.x, c.y); u != c.u || !agrees(p, c.p) {
			t.Errorf("%s: got U = %v and p = %v, want %v and %v", name, u, p, c.u, c.p)
		}
	}
}

func TestExactMannWhitneyCountsEveryOrder(t *testing.T) {
	const m, n = 4, 6
	var distances, ps []float64
	for chosen := range uint(1 << (m + n)) {
		if bits.OnesCount(chosen) != m {
			continue
		}
		var samples [2]Sample
		for rank := range m + n {
			samples[chosen>>rank&1] = append(samples[chosen>>rank&1], float64(rank))
		}
		u, p := MannWhitney(samples[1], samples[0])
		distances, ps = append(distances, math.Abs(u-m*n/2)), append(ps, p)
	}
	for i, p := range ps {
		asExtreme := slices.DeleteFunc(slices.Clone(distances), func(d float64) bool { return d < distances[i] })
		if want := float64(len(asExtreme)) / float64(len(distances)); math.Abs(p-want) > 1e-12 {
			t.Fatalf("at a distance of %v, p is %v, want %v", distances[i], p, want)
		}
	}
}

func TestFrontierIsExactlyTheUnbeaten(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	values := Sample{math.NaN(), -1, 0, 1, 2, 3, math.Inf(1)} // few, so that ties are common
	for range 1000 {
		var x, y Sample
		for range source.IntN(12) {
			x, y = append(x, values[source.IntN(len(values))]), append(y, values[source.IntN(len(values))])
		}
		got := Frontier(x, y)
		for i := range x {
			want := !math.IsNaN(x[i]) && !math.IsNaN(y[i])
			for j := range x {
				if x[j] <= x[i] && y[j] <= y[i] && (x[j] < x[i] || y[j] < y[i]) {
					want = false
				}
			}
			if slices.Contains(got, i) != want {
				t.Fatalf("the frontier of %v and %v is %v, which is wrong about point %d", x, y, got, i)
			}
			if i > 0 && i < len(got) && x[got[i]] < x[got[i-1]] {
				t.Fatalf("the frontier %v is not in the order of %v", got, x)
			}
		}
	}
}
