package scripts_test

import (
	"fmt"
	"strings"
	"testing"
)

func TestFourModels(t *testing.T) {
	out, warnings := outputOf(t, "four_models.star", "", map[string]string{"runs": "3", "enlarge": "0.55"})
	tables := tablesIn(t, out)
	if len(tables) != 3 || len(tables[0]) != 16 || !strings.Contains(warnings, `"school"`) {
		t.Fatalf("got %s\n%s", out, warnings)
	}
	for _, model := range []string{"Basurto %s", "Gabler %s illustrative", "COVID-Town %s", "AdaptER %s illustrative"} {
		early, late := tables[0][fmt.Sprintf(model, "above 20")], tables[0][fmt.Sprintf(model, "above 400")]
		if early["deaths_per_100k"] >= late["deaths_per_100k"] || late["deaths_per_100k_low"] >= late["deaths_per_100k"] || late["deaths_per_100k_high"] <= late["deaths_per_100k"] {
			t.Errorf("%s: acting early gives %v, and late %v", model, early, late)
		}
	}
}
