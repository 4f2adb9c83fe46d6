package bench

import (
	"context"
	"encoding/json"
	"io"
	"strings"
	"testing"
)

func TestFloorsAreMediansOfRatiosToTheNeighbouringBaselines(t *testing.T) {
	seconds := []float64{
		1, 4, 3, // 2 floors
		10, 30, 10, // 3 floors, on a machine that has become slow
		1, 50, 1, // an outlier
	}
	launch := func(context.Context, string) ([]byte, error) {
		next := seconds[0]
		seconds = seconds[1:]
		return json.Marshal(sample{CPU: next})
	}
	table, err := Run(t.Context(), []string{"textbook"}, Options{Rounds: 3}, launch, io.Discard)
	if want := `"textbook", "cpu_seconds": 3e+01, "floors": 3e+00`; err != nil || !strings.Contains(table, want) {
		t.Errorf("got %s and %v, want %s", table, err, want)
	}
}
