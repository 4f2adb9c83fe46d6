package scripts_test

import (
	"math"
	"testing"

	"github.com/cordon-sim/cordon/interp/scripttest"
)

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.star", nil) }

// The short forms of tables 12 and 13 allow for the sampling error of their few runs.
func within(t *testing.T, name string, figure row, low, high float64) {
	t.Helper()
	if slack := 2 * figure["simulated_sd"] / math.Sqrt(figure["kept"]); !(low-slack <= figure["simulated"] && figure["simulated"] <= high+slack) {
		t.Errorf("%s is %v, want from %v to %v", name, figure, low, high)
	}
}

func TestCovidTownTable12(t *testing.T) {
	figures := tablesOf(t, "papers/covid_town_table12.star", "", map[string]string{"runs": "10"})[0]
	for _, scenario := range []string{"baseline", "rapid", "delayed"} {
		deaths, loss := figures["deaths "+scenario], figures["output_loss "+scenario]
		within(t, scenario, deaths, 0.65*deaths["published"], 1.35*deaths["published"])
		within(t, scenario, loss, loss["published"]-0.6, loss["published"]+0.6)
		if deaths["kept"]+deaths["left_out"] != 10 {
			t.Errorf("runs are unaccounted for: %v", deaths)
		}
	}
}

func TestCovidTownTable13(t *testing.T) {
	figures := tablesOf(t, "papers/covid_town_table13.star", "", map[string]string{"runs": "4"})[0]
	within(t, "zero deficit, day 100", figures["survived output_loss_100 zero_deficit"], 18.44-2.5, 18.44+2.5)
	within(t, "fixed purchase, day 200", figures["stopped output_loss fixed"], 0.8, 2.2)
	within(t, "zero deficit, day 200", figures["stopped output_loss zero_deficit"], 15, 25)
}

func TestATriggerSparesTheTownASecondWave(t *testing.T) {
	c := tablesOf(t, "town_trigger.star", "", map[string]string{"runs": "2"})[0]
	if c["above 10"]["deaths"] >= c["fixed dates"]["deaths"] || c["above 10"]["closures_days"] == 0 {
		t.Errorf("got %v", c)
	}
}
