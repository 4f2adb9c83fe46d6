package tabfile

import (
	"bytes"
	"context"
	"errors"
	"math"
	"math/rand"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/quick"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/render"
	"github.com/cordon-sim/cordon/builtins/internal/table"
	"github.com/cordon-sim/cordon/sim/calendar"
)

// describe shows each column as name=cells, with text in quotes.
func describe(t *table.Table) string {
	var columns []string
	for _, column := range t.Columns() {
		var cells []string
		for cell := range column.All() {
			switch cell.Kind() {
			case table.Missing:
				cells = append(cells, "None")
			case table.String:
				cells = append(cells, "'"+cell.String()+"'")
			default:
				cells = append(cells, cell.String())
			}
		}
		columns = append(columns, column.Name()+"="+strings.Join(cells, "|"))
	}
	return strings.Join(columns, " ")
}

func TestReads(t *testing.T) {
	for _, c := range []struct {
		name, file string
		options    Options
		want       string
	}{
		{name: "types", file: "n,x,d,b,s\n1,1,2020-03-16,TRUE,a\n-2,2.5e1,2020-03-17,false,3\n",
			want: "n=1|-2 x=1.0|25.0 d=2020-03-16|2020-03-17 b=True|False s='a'|'3'"},
		{name: "spreadsheet", file: "\ufeffOrt;Wert\r\n\"Köln; Stadt\";1,5\r\n\r\n", want: "Ort='Köln; Stadt' Wert=1.5"},
		{name: "bare CR", file: "a,b\r1,2\r", want: "a=1 b=2"},
		{name: "tabs", file: "a\tb\tc\n1\t\t3\n", want: "a=1 b=None c=3"},
		{name: "typed by hand", file: "a, b\n1 , \"x\"\n  \n", want: "a=1 b='x'"},
		{name: "codes", file: "id,n\n11001,0\n07131,10\n", want: "id='11001'|'07131' n=0|10"},
		{name: "long codes", file: "id\n123456789012345678901\n", want: "id='123456789012345678901'"},
		{name: "not numbers", file: "a,b,c,d\n1_000,0x10,00-17,02.03.2020\n", want: "a='1_000' b='0x10' c='00-17' d='02.03.2020'"},
		{name: "gaps", file: "n,s,e\n,NA,\nNA,,\n3,DE,\n", want: "n=None|None|3 s='NA'|None|'DE' e=None|None|None"},
		{name: "gap in a lone column", file: "n\n1\n\n3\n\n", want: "n=1|None|3"},
		{name: "unnamed columns", file: ",a,\n0,5,\n", want: "column_1=0 a=5"},
		{name: "header only", file: "a,b", want: "a= b="},
		{name: "comma in a header", file: "a;b, in %\nx;2\n", want: "a='x' b, in %=2"},
		{name: "point in a comma file", file: "a,b\n1.234,1\n", want: "a=1.234 b=1"},
		{name: "comma in a semicolon file", file: "a;b\n1,234;1\n", want: "a=1.234 b=1"},
		{name: "clue in the column", file: "a;b\n1.234;1\n0.025;1\n", want: "a=1.234|0.025 b=1|1"},
		{name: "exponent as a clue", file: "a;b\n1.234e2;1\n", want: "a=123.4 b=1"},
		{name: "clue in the file", file: "a;b\n1.234;2,5\n", want: "a=1234 b=2.5"},
		{name: "two thousands marks", file: "a;b\n1.234;1.234.567\n", want: "a=1234 b=1234567"},
		{name: "quoted thousands", file: "a,b\n\"1,234\",2.5\n", want: "a=1234 b=2.5"},
		{name: "told point", file: "a;b\n1.234;1\n", options: Options{Decimal: '.'}, want: "a=1.234 b=1"},
		{name: "told comma", file: "a;b\n1.234;1\n", options: Options{Decimal: ','}, want: "a=1234 b=1"},
		{name: "told separator", file: "a;b,c\n1;2,5\n", options: Options{Separator: ';'}, want: "a=1 b,c=2.5"},
	} {
		got, err := Read(t.Context(), "f.csv", []byte(c.file), c.options)
		if err != nil {
			t.Errorf("%s: %v", c.name, err)
		} else if describe(got) != c.want {
			t.Errorf("%s: got %s, want %s", c.name, describe(got), c.want)
		}
	}
}

func TestRefuses(t *testing.T) {
	for file, want := range map[string]string{
		" \n":                    "the file is empty",
		"\xff\xfea\x00":          "line 1: the file is UTF-16",
		"a\x00,\x00b\x00":        "line 1: a zero byte",
		"a,b\n1,K\xf6ln\n":       "line 2: the text is not UTF-8",
		"PK\x03\x04":             "this is a workbook",
		`[{"a": 1}]`:             "this is JSON",
		"a,b\n1,2\n3\n":          `line 3: split at ",", the header has length 2 but this row has length 1`,
		"Title\na;b\n1;2\n":      `line 2: split at ";", the header has length 1 but this row has length 2`,
		"a,b,a\n":                `line 1: columns 1 and 3 are both named "a"`,
		"a,b\n1,\"x\n2,y\n":      "line 2: a quotation mark",
		"a;b,c\n1;2,5\n":         `line 1: both ";" and "," could separate the columns; say which, as in separator = ";"`,
		"a;b\n1;12\n2;1.234\n":   `line 3: 1.234 in column "b" could be a decimal or have a thousands mark; pass decimal = "." to read 1.234, or decimal = "," to read 1234`,
		"a,b\n1,\"1,234\"\n":     `line 2: 1,234 in column "b" could be`,
		"a;b;c\n1.5;2,5;1.234\n": `line 2: 1.234 in column "c" could be`,
		"a;b\n1.5;1\n2,5;1\n":    `line 3: column "a" mixes two ways to write numbers`,
	} {
		_, err := Read(t.Context(), "f.csv", []byte(file), Options{})
		if err == nil || !strings.HasPrefix(err.Error(), "f.csv: "+want) {
			t.Errorf("%q: got %v, want %s", file, err, want)
		}
	}
}

func TestRefusesAMarkThatTheFileContradicts(t *testing.T) {
	_, err := Read(t.Context(), "f.csv", []byte("a;b\n1;2.5\n"), Options{Decimal: ','})
	if want := `line 2: 2.5 in column "b" is not a number with decimal = ","`; err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, "f.csv", []byte("a\n1\n"), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want a cancellation", err)
	}
}

func randomTable(r *rand.Rand) (*table.Table, error) {
	kinds := []func() table.Cell{
		func() table.Cell { return table.IntCell(int64(r.Uint64()) >> r.Intn(64)) },
		func() table.Cell { return table.FloatCell(math.Float64frombits(r.Uint64())) },
		func() table.Cell { return table.FloatCell(float64(r.Intn(9999)) / 1000) },
		func() table.Cell { return table.DateCell(calendar.Date(r.Intn(40000))) },
		func() table.Cell { return table.BoolCell(r.Intn(2) == 0) },
		func() table.Cell {
			return table.StringCell([]string{"07131", "a,b", `"`, "x\ny", "Köln"}[r.Intn(5)])
		},
	}
	rows := r.Intn(8)
	var columns []table.Column
	for i := range 1 + r.Intn(5) {
		cells, draw := make([]table.Cell, rows), kinds[r.Intn(len(kinds))]
		for row := range cells {
			if r.Intn(4) > 0 {
				cells[row] = draw()
			}
		}
		columns = append(columns, table.Cells(string(rune('a'+i)), cells))
	}
	return table.New(columns...)
}

func TestWrittenCSVReadsBackExactly(t *testing.T) {
	roundTrips := func(seed int64) bool {
		written, err := randomTable(rand.New(rand.NewSource(seed)))
		if err != nil {
			t.Fatal(err)
		}
		var file bytes.Buffer
		if err := render.Write(&file, written, host.CSV); err != nil {
			t.Fatal(err)
		}
		back, err := Read(t.Context(), "f.csv", file.Bytes(), Options{})
		if err != nil || !back.Equal(written) || describe(back) != describe(written) {
			t.Logf("error %v reading\n%s", err, &file)
			return false
		}
		return true
	}
	if err := quick.Check(roundTrips, &quick.Config{MaxCount: 2000, Rand: rand.New(rand.NewSource(1))}); err != nil {
		t.Error(err)
	}
}

func TestGermanCounties(t *testing.T) {
	folder := os.Getenv("CORDON_TEST_DATA")
	if folder == "" {
		t.Skip("CORDON_TEST_DATA is not set")
	}
	data, err := os.ReadFile(filepath.Join(folder, "germany-2020-21", "population_by_county_age.csv"))
	if err != nil {
		t.Fatal(err)
	}
	counties, err := Read(t.Context(), "counties", data, Options{})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := describe(counties.Slice(0, 1, 1)), "Kreisschlüssel='07131' Altersgruppe='00-17' Bevölkerung=20323"; !strings.HasSuffix(got, want) {
		t.Errorf("first row is %s, want it to end in %s", got, want)
	}
	if want := bytes.Count(bytes.TrimSpace(data), []byte("\n")); counties.Len() != want {
		t.Errorf("got %d rows, want %d", counties.Len(), want)
	}
}

func BenchmarkRead(b *testing.B) {
	data := []byte("date,county,name,cases,incidence\n" + strings.Repeat("2020-03-16,07131,LK Ahrweiler,1234,56.78\n", 250_000))
	b.SetBytes(int64(len(data)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := Read(b.Context(), "f.csv", data, Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
