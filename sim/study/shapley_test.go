package study

import (
	"math"
	"testing"
)

func TestShapleyValuesOfTheGloveGame(t *testing.T) {
	// A pair needs the left glove, which is factor 0, and either right one.
	totals := make([]Sample, 8)
	for on := range totals {
		if totals[on] = (Sample{5, 7}); on&1 != 0 && on&6 != 0 {
			totals[on] = Sample{5 + 6, 7 + 18}
		}
	}
	for factor, want := range []float64{8, 2, 2} {
		got := Shapley(totals, 0.95)[factor]
		if math.Abs(got.Mean-want) > 1e-12 || math.Abs(got.Share-100*want/12) > 1e-12 || got.ShareHigh-got.ShareLow > 1e-9 || got.High <= got.Low {
			t.Errorf("factor %d: %+v", factor, got)
		}
	}
}
