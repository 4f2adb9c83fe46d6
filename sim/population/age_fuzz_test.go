package population_test

import (
	"testing"

	"github.com/cordon-sim/cordon/sim/population"
)

func FuzzParseBand(f *testing.F) {
	for _, seed := range []string{"18-59", "60+", " 5 ", "0–4", "9-1", "121", "-"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		band, err := population.ParseBand(text)
		if err != nil {
			return
		}
		again, err := population.ParseBand(band.String())
		if err != nil || again != band || band.Low < 0 || band.Low > band.High || band.High > population.MaxAge {
			t.Errorf("%q is %#v, and reads back as %#v, %v", text, band, again, err)
		}
	})
}
