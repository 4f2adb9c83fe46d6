package tabfile

import (
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

func publishedTables(t *testing.T) map[string]*table.Table {
	t.Helper()
	folder := os.Getenv("CORDON_TEST_DATA")
	if folder == "" {
		t.Skip("CORDON_TEST_DATA is not set")
	}
	files, tables := os.DirFS(folder), map[string]*table.Table{}
	err := fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), "README") {
			return err
		}
		data := must(fs.ReadFile(files, name))
		read := readQuietly(t, name, data)
		tables[path.Base(name)] = read
		if _, odd := publishedShapes[path.Base(name)]; !odd && read.Len() != strings.Count(strings.TrimSpace(string(data)), "\n") {
			t.Errorf("%s: got %d rows, want one for each line below the header", name, read.Len())
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

// publishedShapes gives rows, columns, and the first and last cell of the first column.
var publishedShapes = map[string]string{
	"rki_nowcasting_zahlen.csv":                 "360 13 2020-03-02 2021-02-24",
	"jhu_confirmed_global_extract.csv":          "64 499 Australian Capital Territory ",
	"contacts_germany_school_prem.txt":          "6 6 1.3275 0.0",
	"diamond_princess_reported_infections.xlsx": "32 11 2020-01-20 2020-02-20",
	"population_by_age.csv":                     "87 6 unter 1 Jahr Insgesamt",
	"household_sizes.tsv":                       "6 18 1,DE GE6,DE",
	"variant_shares_weekly.csv":                 "17 5 2 18",
	"variant_shares_weekly_later.csv":           "30 3 2 32",
}

func TestPublishedFilesGiveTheirFacts(t *testing.T) {
	tables := publishedTables(t)
	for name, want := range publishedShapes {
		read := tables[name]
		first := read.Columns()[0]
		if got := fmt.Sprint(read.Len(), len(read.Names()), first.Cell(0), first.Cell(read.Len()-1)); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
	for _, c := range []struct {
		file, column string
		values       int
		sum          string
	}{
		{"rki_nowcasting_zahlen.csv", "Schätzer_Neuerkrankungen", 360, "2411556"},
		{"rki_nowcasting_zahlen.csv", "Schätzer_7_Tage_R_Wert", 355, ""},
		{"jhu_confirmed_global_extract.csv", "5/30/21", 64, "59695899"},
		{"contacts_germany_school_prem.txt", "column_1", 6, "1.486"},
		{"diamond_princess_reported_infections.xlsx", "new_positives", 14, "622"},
		{"diamond_princess_reported_infections.xlsx", "new_tests", 13, "3011"},
		{"population_by_age.csv", "31.12.2018", 87, "166038426"},
		{"household_sizes.tsv", "2003", 0, "0"},
		{"cases_by_county.csv", "01001", 547, ""},
	} {
		values, sum := 0, 0.0
		for cell := range must(tables[c.file].Column(c.column)).All() {
			if cell.IsNumber() {
				values, sum = values+1, sum+cell.Float()
			}
		}
		if values != c.values || c.sum != "" && fmt.Sprintf("%.10g", sum) != c.sum {
			t.Errorf("%s, %s: got %d values that sum to %.10g, want %d and %s", c.file, c.column, values, sum, c.values, c.sum)
		}
	}
}
