package main

import (
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bench"
)

func quickBench(t *testing.T, args ...string) (names []string, rows map[string]map[string]any) {
	t.Helper()
	got := cordon(t, "", append([]string{"bench", "--quick", "--rounds", "1", "--format", "json"}, args...)...)
	var table []map[string]any
	if err := json.Unmarshal([]byte(got.stdout), &table); err != nil || got.code != 0 || got.stderr != "" {
		t.Fatalf("got %+v: %v", got, err)
	}
	rows = map[string]map[string]any{}
	for _, row := range table {
		name := row["workload"].(string)
		names, rows[name] = append(names, name), row
	}
	return names, rows
}

func TestBenchMeasuresEveryWorkload(t *testing.T) {
	names, rows := quickBench(t)
	if !slices.Equal(names, bench.Names()) {
		t.Fatalf("got rows %q, want %q", names, bench.Names())
	}
	columns := []string{"cpu_seconds", "floors", "peak_mb", "bytes_per_person", "attack_rate", "cost_ratio", "speed_up"}
	for name, row := range rows {
		for _, column := range columns {
			if _, ok := row[column]; !ok {
				t.Errorf("%s has no %s", name, column)
			}
		}
	}

	// The final-size equation, for R0 = 2.5 and 100 first cases among 20,000.
	want := 1.0
	for range 100 {
		want = 1 - (1-100.0/20000)*math.Exp(-2.5*want)
	}
	for _, name := range []string{"baseline", "textbook"} {
		if got := rows[name]["attack_rate"].(float64); math.Abs(got-want) > 0.006 {
			t.Errorf("%s infects %v, want %v", name, got, want)
		}
	}

	// A ratio means something only if both sides simulate the same epidemic.
	for name, other := range map[string]string{
		"county-function": "county-trigger", "large-parallel": "large", "replicates-parallel": "replicates",
	} {
		if got, want := rows[name]["attack_rate"], rows[other]["attack_rate"]; got != want {
			t.Errorf("%s infects %v, but %s infects %v", name, got, other, want)
		}
	}
}

func TestBenchAddsWhatAWorkloadIsComparedWith(t *testing.T) {
	names, _ := quickBench(t, "large-parallel")
	if want := []string{"baseline", "large", "large-parallel"}; !slices.Equal(names, want) {
		t.Errorf("got rows %q, want %q", names, want)
	}
}

func TestBenchRefusesWrongCalls(t *testing.T) {
	cordon(t, "", "bench", "textbok").expect(t, 2, "", `did you mean "textbook"`)
	cordon(t, "", "bench", "--rounds", "0").expect(t, 2, "", "--rounds 0: must be at least 1")
	cordon(t, "", "bench", "--timeout", "1s").expect(t, 2, "", "--timeout does not apply")
}
