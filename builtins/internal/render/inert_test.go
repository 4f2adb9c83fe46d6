package render

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/table"
)

func TestNoTextBecomesAFormula(t *testing.T) {
	got := text(t, host.CSV,
		table.Strings("=name", []string{"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "\r=1", "a;=1", "-1.5e3", "0-9"}),
		table.Floats("x", []float64{-1.5, -1e-30, 0, 0, 0, 0, 0, 0, 0}))
	var first []string
	for line := range strings.Lines(got) {
		cell, _, _ := strings.Cut(line, ",")
		first = append(first, cell)
	}
	if want := "'=name '=1+1 '+A1 '-2+3 '@SUM(A1) '\t=1 \\r=1 a;'=1 -1.5e3 0-9"; strings.Join(first, " ") != want {
		t.Errorf("got %q, want %q", first, want)
	}
	if !strings.Contains(got, ",-1.5\n") || !strings.Contains(got, ",-1e-30\n") {
		t.Errorf("negative numbers changed:\n%s", got)
	}
}

func TestNoTextBecomesMarkup(t *testing.T) {
	for cell, want := range map[string]string{
		"<b>&copy;":            "&lt;b&gt;&amp;copy;",
		"![a](b)":              `!\[a\](b)`,
		"*a* _b_ `c` ~d~ $e$":  "\\*a\\* \\_b\\_ \\`c\\` \\~d\\~ \\$e\\$",
		"https://www.test":     `https\://www\.test`,
		"new_cases, 65+ (0-9)": "new_cases, 65+ (0-9)",
	} {
		if got := text(t, host.Markdown, table.Strings(cell, []string{cell})); strings.Count(got, "| "+want+" |") != 2 {
			t.Errorf("want %s as header and cell, got\n%s", want, got)
		}
	}
}

func TestNoFormatCarriesControlCharacters(t *testing.T) {
	const controls = "\x1b\r\x7f\u009b\u202e"
	column := table.Strings(controls, []string{controls})
	for _, format := range []host.Format{host.Table, host.Markdown, host.CSV, host.JSON} {
		if got := text(t, format, column); strings.ContainsAny(got, controls) {
			t.Errorf("%s: got %q", format, got)
		}
	}
	var rows []map[string]string
	if err := json.Unmarshal([]byte(text(t, host.JSON, column)), &rows); err != nil || rows[0][controls] != controls {
		t.Errorf("JSON came back as %q, %v", rows, err)
	}
}
