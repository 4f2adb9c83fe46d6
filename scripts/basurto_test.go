package scripts_test

import (
	"math"
	"testing"
)

func TestBasurtoWithoutPolicy(t *testing.T) {
	figures := tablesOf(t, "papers/basurto_no_policy.star", "", map[string]string{"runs": "4"})[0]
	for name, accepted := range map[string][2]float64{
		"GDP per head before the virus, euros": {0.98 * 44570, 1.02 * 44570},
		"unemployment before the virus, %":     {3, 4.5},
		"mortality, no policy, %":              {1.6, 1.8},
		"R0":                                   {2.5, 2.9},
	} {
		figure := figures[name]
		if slack := 2 * figure["simulated_sd"] / math.Sqrt(4); figure["simulated"] < accepted[0]-slack || figure["simulated"] > accepted[1]+slack {
			t.Errorf("%s is %v, want %v to within its sampling error", name, figure["simulated"], accepted)
		}
	}
}

// The short form of table 1: full size, but 6 runs instead of 50. A mean may be
// one published standard deviation off, plus twice the error of so few runs.
func TestBasurtoTable1(t *testing.T) {
	figures := tablesOf(t, "papers/basurto_table1.star", "", map[string]string{"runs": "6"})[0]
	if len(figures) != 20 {
		t.Fatalf("got %d figures", len(figures))
	}
	for name, figure := range figures {
		if math.Abs(figure["gap_in_sd"]) > 1+2/math.Sqrt(6) {
			t.Errorf("%s: %v", name, figure)
		}
	}
	of := func(name string) float64 { return figures[name]["simulated"] }
	if of("paper_gdp_loss C") > of("paper_gdp_loss D") || of("paper_gdp_loss D") > of("paper_gdp_loss A") || of("mortality B") > of("mortality A") {
		t.Errorf("the policies are in the wrong order: %v", figures)
	}
}

func TestBasurtoBesideTheFirstWave(t *testing.T) {
	days := tablesOf(t, "papers/basurto_first_wave.star", data(t, "germany-first-wave"), map[string]string{"runs": "6"})[0]
	// Single runs vary by about half their mean, so six give a factor of two at worst.
	if june := days["2020-06-15"]; !(math.Abs(math.Log2(june["infected"]/june["observed_infected"])) < 1) {
		t.Errorf("got %v", june)
	}
}

func TestBasurtoAsInThePapersText(t *testing.T) {
	figures := tablesOf(t, "papers/basurto_no_policy.star", "", map[string]string{"runs": "2", "as_published": "False"})[0]
	// A fifth infectious day raises R0 by a quarter.
	if r0 := figures["R0"]["simulated"]; r0 < 3 || r0 > 3.8 {
		t.Errorf("R0 is %v", r0)
	}
}
