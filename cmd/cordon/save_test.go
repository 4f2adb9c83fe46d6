package main

import (
	"os"
	"path/filepath"
	"testing"
)

const tableToSave = `t = table({
    "region": ["01001", "07131", None],
    "date": [date("2020-03-16"), None, date("2020-03-18")],
    "share": [0.1 + 0.2, 1e-30, None],
    "cases": [None, -3, 1 << 40],
})
`

func TestSavedTablesReadBack(t *testing.T) {
	out := t.TempDir()
	for _, name := range []string{"'a.csv'", "'a.json'", "'deep/a.xlsx'"} {
		cordon(t, tableToSave+"save(t, "+name+")", "run", "-", "--out", out).expect(t, 0, "")
		cordon(t, tableToSave+"print(read_table("+name+") == t)", "run", "-", "--data", out).expect(t, 0, "True\n")
	}
}

func TestRefusedSaveLeavesNoFile(t *testing.T) {
	parent := t.TempDir()
	out := filepath.Join(parent, "out")
	for script, want := range map[string]string{
		"save(t, '../a.csv')":                       "a.csv",
		"save(t, 'a.txt')":                          ".parquet",
		"save(t.derive(x = 'x' * 40000), 'a.xlsx')": "32767 characters",
	} {
		cordon(t, tableToSave+script, "run", "-", "--out", out).expect(t, 1, "", want)
	}
	for _, path := range []string{"a.csv", "out/a.txt", "out/a.xlsx"} {
		if _, err := os.Stat(filepath.Join(parent, path)); err == nil {
			t.Errorf("%s was written", path)
		}
	}
}
