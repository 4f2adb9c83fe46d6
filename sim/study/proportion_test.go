package study

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestProportionAgreesWithTheBetaDistribution(t *testing.T) {
	for _, c := range [][2]int{{0, 10}, {1, 2}, {3, 10}, {57, 60}, {120, 120}, {19000, 20000}} {
		events, others := float64(c[0]), float64(c[1]-c[0])
		wantLow, wantHigh := 0.0, 1.0
		if events > 0 {
			wantLow = distuv.Beta{Alpha: events, Beta: others + 1}.Quantile(0.025)
		}
		if others > 0 {
			wantHigh = distuv.Beta{Alpha: events + 1, Beta: others}.Quantile(0.975)
		}
		if low, high := Proportion(c[0], c[1], 0.95); !(math.Abs(low-wantLow)+math.Abs(high-wantHigh) < 1e-9) {
			t.Errorf("%v: got %v to %v, want %v to %v", c, low, high, wantLow, wantHigh)
		}
	}
}
