package scripts_test

import (
	"math"
	"regexp"
	"testing"
)

func TestBasurtoSearch(t *testing.T) {
	// At this size outbreaks die out by chance, so the search may well warn that nothing beats A.
	out, warnings := outputOf(t, "basurto_search.star", "", map[string]string{"size": "5000", "runs": "4", "evaluations": "8", "final_runs": "3"})
	if warned(regexp.MustCompile(`(?m)^warning: .*optimize: no point.*\n`).ReplaceAllString(warnings, "")) {
		t.Error(warnings)
	}
	tables := tablesIn(t, out)
	if len(tables) != 4 || len(tables[3]) != 8 {
		t.Fatalf("got %v", tables)
	}
	means := tables[2]
	for _, policy := range []string{"A", "B", "C", "D"} {
		for _, total := range []string{"mortality", "gdp_loss"} {
			want, verdicts := means["found"][total]-means[policy][total], 0
			for verdict, follows := range map[string]func(row) bool{
				"better":  func(r row) bool { return r["high"] < 0 },
				"worse":   func(r row) bool { return r["low"] > 0 },
				"unclear": func(r row) bool { return r["low"] <= 0 && r["high"] >= 0 },
			} {
				if gap, ok := tables[3][policy+" "+total+" "+verdict]; ok && follows(gap) && math.Abs(gap["difference"]-want) < 1e-9 {
					verdicts++
				}
			}
			if verdicts != 1 {
				t.Errorf("%s, %s: want a difference of %v with a verdict to match, in %v", policy, total, want, tables[3])
			}
		}
	}
}

func TestSensitivity(t *testing.T) {
	tables := tablesOf(t, "sensitivity.star", "", map[string]string{"batches": "5"})
	largest := math.Inf(-1)
	for _, source := range tables[0] {
		largest = max(largest, source["share"])
	}
	if dummy := tables[0]["dummy nowhere"]; largest < 15 || !(math.Abs(dummy["share"]) < 3*dummy["se"]) {
		t.Errorf("got %v", tables[0])
	}
	if low, high := tables[1]["compliance 0.5 to 0.6"], tables[1]["compliance 0.9 to 1"]; low["gap"] <= high["gap"] || low["holds"] >= high["holds"] {
		t.Errorf("compliance should favour the milder rule: %v and %v", low, high)
	}
}
