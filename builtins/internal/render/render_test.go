package render

import (
	"io"
	"math"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

func text(t *testing.T, format host.Format, columns ...table.Column) string {
	t.Helper()
	source, err := table.New(columns...)
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := Write(&out, source, format); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestFormats(t *testing.T) {
	columns := []table.Column{
		table.Strings("name", []string{`a|"b"`, "Köln\n"}),
		table.Ints("new_cases", []int64{12000000, 0}),
		table.Floats("r_t", []float64{math.NaN(), 1.0 / 3}),
		table.Dates("date", []calendar.Date{18337, 0}).WithMissing([]bool{false, true}),
		table.Bools("on", []bool{true, false}),
	}
	for format, want := range map[host.Format]string{
		host.Table: `
┌────────┬───────────┬────────┬────────────┬───────┐
│ name   │ new_cases │    r_t │ date       │ on    │
├────────┼───────────┼────────┼────────────┼───────┤
│ a|"b"  │  12000000 │        │ 2020-03-16 │ True  │
│ Köln\n │         0 │ 0.3333 │            │ False │
└────────┴───────────┴────────┴────────────┴───────┘
`,
		host.Markdown: `
| name    | new_cases |                r_t | date       | on    |
|:--------|----------:|-------------------:|:-----------|:------|
| a\|"b"  |  12000000 |                    | 2020-03-16 | True  |
| Köln\\n |         0 | 0.3333333333333333 |            | False |
`,
		host.CSV: `
name,new_cases,r_t,date,on
"a|""b""",12000000,,2020-03-16,True
"Köln
",0,0.3333333333333333,,False
`,
		host.JSON: `
[
  {"name": "a|\"b\"", "new_cases": 12000000, "r_t": null, "date": "2020-03-16", "on": true},
  {"name": "Köln\n", "new_cases": 0, "r_t": 0.3333333333333333, "date": null, "on": false}
]
`,
	} {
		if got := "\n" + text(t, format, columns...); got != want {
			t.Errorf("%s: got%swant%s", format, got, want)
		}
	}
}

func TestATableWithoutRowsKeepsItsHeader(t *testing.T) {
	for format, want := range map[host.Format]string{
		host.Table:    "┌─────┐\n│ run │\n└─────┘\n",
		host.Markdown: "| run |\n|:----|\n",
		host.CSV:      "run\n",
		host.JSON:     "[]\n",
	} {
		if got := text(t, format, table.Ints("run", nil)); got != want {
			t.Errorf("%s: got\n%swant\n%s", format, got, want)
		}
	}
}

func TestEveryRowGetsALine(t *testing.T) {
	const rows = 1234
	for format, frame := range map[host.Format]int{host.Table: 4, host.Markdown: 2, host.CSV: 1, host.JSON: 2} {
		got := text(t, format, table.Cells("gap", make([]table.Cell, rows)))
		if lines := strings.Count(got, "\n"); lines != rows+frame {
			t.Errorf("%s: got %d lines, want %d", format, lines, rows+frame)
		}
	}
}

func TestRounding(t *testing.T) {
	for want, values := range map[string][]float64{
		"83000000 12":         {83e6, 12},
		"81234 520":           {81234.35, 520.1},
		"152.3 48.0":          {152.34, 48},
		"0.50 0.25":           {0.5, 0.25},
		"0.8926 0.0012":       {0.892644, 0.00123},
		"1 1":                 {0.99999, 1},
		"0.3 0.0":             {0.1 + 0.2, math.Copysign(0, -1)},
		"2.5 1.23e-09 -inf":   {2.5, 1.234e-9, math.Inf(-1)},
		"-0.000012 1.00e+300": {-0.0000123, 1e300},
	} {
		column := table.Floats("x", values)
		var got []string
		for cell := range column.All() {
			got = append(got, rounded(column)(cell))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%v: got %v, want %s", values, got, want)
		}
	}
}

func TestMixedMagnitudesAreRoundedApartAndAligned(t *testing.T) {
	want := `
┌─────────────┐
│        mean │
├─────────────┤
│ 823821      │
│      0.8238 │
│    -12.35   │
│      2.5    │
│      1      │
│      0      │
│             │
└─────────────┘
`
	column := table.Floats("mean", []float64{823821.4, 0.823821, -12.3456, 2.5, 0.99999, 0, math.NaN()})
	if got := "\n" + text(t, host.Table, column); got != want {
		t.Errorf("got%swant%s", got, want)
	}
}

func BenchmarkDailyTable(b *testing.B) {
	var columns []table.Column
	for name := range strings.FieldsSeq("a b c d e f g h i j k l m n o p") {
		columns = append(columns, table.Computed(name, 20*365, func(row int) table.Cell { return table.FloatCell(float64(row) / 7) }))
	}
	daily, _ := table.New(columns...)
	for _, format := range []host.Format{host.Table, host.Markdown, host.CSV, host.JSON} {
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				if err := Write(io.Discard, daily, format); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
