package scripts_test

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp/scripttest"
)

const ukTables = "uk-input-output"

// reference reads a file of expected values, whose rows are known by their first columns.
func reference(t *testing.T, name string, keys int) printed {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(data(t, ukTables), "reference", name))
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(records) < 9 {
		t.Fatalf("%s has %d rows: %v", name, len(records), err)
	}
	expected := printed{}
	for _, record := range records[1:] {
		numbers := row{}
		for i, cell := range record {
			numbers[records[0][i]], _ = strconv.ParseFloat(cell, 64)
		}
		expected[strings.Join(record[:keys], " ")] = numbers
	}
	return expected
}

func TestAdapterReferenceCases(t *testing.T) {
	tables := tablesOf(t, "papers/adapter_cases.star", data(t, ukTables), map[string]string{"sectors": "True"})
	for name, want := range reference(t, "cases.csv", 1) {
		if got := tables[0][name]; math.Abs(got["objective"]/want["objective"]-1) > 1e-8 || math.Abs(got["gdp_ratio"]-want["gdp_ratio"]) > 1e-6 {
			t.Errorf("%s: got %v, want %v", name, got, want)
		}
	}
	tolerances := row{"output": 0.05, "final_use": 0.05, "gdp": 0.05, "compensation": 0.05, "gross_surplus": 0.05, "employed": 1e-5, "opportunity_gap": 1e-5}
	for name, want := range reference(t, "sector_outputs.csv", 2) {
		for figure, tolerance := range tolerances {
			if got := tables[1][name][figure]; math.Abs(got-want[figure]) > tolerance {
				t.Errorf("%s: %s is %v, want %v", name, figure, got, want[figure])
			}
		}
	}
}

func TestAdapterOnTheBritishTables(t *testing.T) {
	scripttest.RunWithData(t, "testdata/uk/*.star", data(t, ukTables), nil)
	tables := tablesOf(t, "papers/adapter_uk.star", data(t, ukTables), nil)
	with, without := tables[0]["support"], tables[0]["no_support"]
	for _, total := range []string{"gdp_loss", "bankruptcies", "peak_insolvency", "peak_unemployment"} {
		if with[total] >= without[total] {
			t.Errorf("%s is %v with support, and %v without", total, with[total], without[total])
		}
	}
	if len(tables[1]) != 20 || len(tables[2]) != 12 {
		t.Errorf("got %d sectors and %d regions", len(tables[1]), len(tables[2]))
	}
}
