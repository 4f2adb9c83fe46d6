package scripts_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/scripts"
)

// row has the numbers of one printed row.
type row map[string]float64

// printed is a table whose rows are known by their text cells, joined by spaces.
type printed map[string]row

// data returns a folder of the reference data, or skips the test.
func data(t *testing.T, folder string) string {
	t.Helper()
	root := os.Getenv("CORDON_TEST_DATA")
	if root == "" {
		t.Skip("CORDON_TEST_DATA is not set")
	}
	return filepath.Join(root, folder)
}

// warned passes over the note that goes with illustrative data.
func warned(stderr string) bool {
	return regexp.MustCompile(`(?m)^warning: the economy's data are illustrative.*\n`).ReplaceAllString(stderr, "") != ""
}

// tablesOf runs a shipped script, which must not warn, and returns its tables.
func tablesOf(t *testing.T, name, dataDir string, params map[string]string) []printed {
	t.Helper()
	out, warnings := outputOf(t, name, dataDir, params)
	if warned(warnings) {
		t.Fatal(warnings)
	}
	return tablesIn(t, out)
}

func outputOf(t *testing.T, name, dataDir string, params map[string]string) (stdout, stderr string) {
	t.Helper()
	source, err := scripts.Files.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	var out, warnings strings.Builder
	session := interp.New(interp.Options{Stdout: &out, Stderr: &warnings, Format: host.JSON, Dir: filepath.Dir(name), DataDir: dataDir, Params: params})
	if err := session.Run(t.Context(), name, source); err != nil {
		t.Fatalf("%v\n%s", err, &warnings)
	}
	return out.String(), warnings.String()
}

func tablesIn(t *testing.T, out string) (tables []printed) {
	t.Helper()
	for _, text := range regexp.MustCompile(`(?ms)^\[$.*?^\]$`).FindAllString(out, -1) {
		tables = append(tables, parseTable(t, text))
	}
	return tables
}

func parseTable(t *testing.T, text string) printed {
	t.Helper()
	var objects []json.RawMessage
	if err := json.Unmarshal([]byte(text), &objects); err != nil {
		t.Fatal(err)
	}
	table := printed{}
	for _, object := range objects {
		var labels []string
		for _, match := range regexp.MustCompile(`": ?"([^"]*)"`).FindAllSubmatch(object, -1) {
			labels = append(labels, string(match[1]))
		}
		numbers := row{}
		_ = json.Unmarshal(object, &numbers) // passes over the cells that are no numbers
		table[strings.Join(labels, " ")] = numbers
	}
	return table
}

func TestAdaptiveRulesSaveLives(t *testing.T) {
	c := tablesOf(t, "adaptive_lockdown.star", "", map[string]string{"runs": "3"})[0]
	if c["nothing"]["deaths"] <= c["calendar"]["deaths"] || c["calendar"]["deaths"] < 5*c["national"]["deaths"] || c["regional"]["lockdown_days"] == 0 {
		t.Errorf("got %v", c)
	}
}

func TestCountyBrakeOnRealCounties(t *testing.T) {
	c := tablesOf(t, "county_brake.star", data(t, "germany-2020-21"), map[string]string{"runs": "1"})[0]
	// Germany had 83,155,031 inhabitants at the end of 2020.
	if people := c["no rule"]["infections"] / c["no rule"]["attack_rate"]; people < 831_549 || people > 831_551 {
		t.Errorf("the population has %v people", people)
	}
	if c["per county"]["deaths"] > c["no rule"]["deaths"]/2 || c["per county"]["brake_days"] >= c["national"]["brake_days"] {
		t.Errorf("got %v", c)
	}
}

func TestSecondWaveMeetsReportedCasesByDate(t *testing.T) {
	days := tablesOf(t, "second_wave.star", data(t, "germany-2020-21"), map[string]string{"runs": "2"})[0]
	// The Robert Koch-Institut counted 127,218 cases in the week to 17 November 2020.
	if day := days["2020-11-17"]; day["day"] != 77 || math.Abs(day["observed_incidence"]-153) > 0.1 || day["incidence"] < days["2020-09-15"]["incidence"] {
		t.Errorf("got %v", days)
	}
}
