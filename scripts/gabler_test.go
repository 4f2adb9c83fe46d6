package scripts_test

import (
	"math"
	"testing"
)

// The short forms have a few runs where the manual has ten or twenty. Single runs
// miss the reported curve by a log error of up to 1, so these check its shape.
func TestGablerHasBothWaves(t *testing.T) {
	for _, fromFiles := range []string{"True", "False"} {
		tables := tablesOf(t, "papers/gabler_fit.star", data(t, "germany-2020-21"), map[string]string{"runs": "4", "from_files": fromFiles})
		on := func(date string) float64 { return tables[0][date]["incidence"] }
		if on("2020-12-23") < 2*on("2020-10-15") || on("2021-02-15") > on("2020-12-23")/2 ||
			on("2021-04-24") < on("2021-02-15") || on("2021-05-31") > on("2021-04-24")/2 {
			t.Errorf("from files: %s; got %v", fromFiles, tables[0])
		}
		if tested := tables[1]["tested in the past week, 25 May, %"]["simulated"]; math.Abs(tested-42) > 6 {
			t.Errorf("from files: %s; %v%% were tested in a week", fromFiles, tested)
		}
	}
}

func TestGablerFactorsAllHelp(t *testing.T) {
	params := map[string]string{"runs": "2", "size": "200000", "from_files": "False"}
	table := tablesOf(t, "papers/gabler_shapley.star", "", params)[0]
	whole, least := 0.0, math.Inf(1)
	for _, factor := range table {
		whole, least = whole+factor["simulated"], min(least, factor["simulated"])
	}
	if math.Abs(whole-100) > 1e-9 || least <= 0 || table["vaccines about 15"]["simulated"] != least {
		t.Errorf("got %v", table)
	}
}

func TestGablerScenarioScriptsRun(t *testing.T) {
	params := map[string]string{"runs": "2", "size": "50000", "from_files": "False"}
	for script, rows := range map[string]int{"school_and_work": 7, "november": 15} {
		if got := tablesOf(t, "papers/gabler_"+script+".star", "", params)[0]; len(got) != rows {
			t.Errorf("%s: got %v", script, got)
		}
	}
}
