package tabfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/literal"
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
		{name: "types", file: "n,x,d,b,s\n1,1,2020-03-16,TRUE,a\n-2,2.5e1,2020-03-17,false,c3\n",
			want: "n=1|-2 x=1.0|25.0 d=2020-03-16|2020-03-17 b=True|False s='a'|'c3'"},
		{name: "spreadsheet", file: "\ufeffOrt;Wert\r\n\"Köln; Stadt\";1,5\r\n\r\n", want: "Ort='Köln; Stadt' Wert=1.5"},
		{name: "bare CR", file: "a,b\r1,2\r", want: "a=1 b=2"},
		{name: "tabs", file: "a\tb\tc\n1\t\t3\n", want: "a=1 b=None c=3"},
		{name: "typed by hand", file: "a, b\n1 , \"x\"\n  \n", want: "a=1 b='x'"},
		{name: "codes", file: "id,n\n11001,0\n07131,10\n", want: "id='11001'|'07131' n=0|10"},
		{name: "long codes", file: "id\n123456789012345678901\n", want: "id='123456789012345678901'"},
		{name: "not numbers", file: "a,b,c,d\n1_000,0x10,00-17,1.2.3\n", want: "a='1_000' b='0x10' c='00-17' d='1.2.3'"},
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
		{name: "signs", file: "a;b\n1;:\n2;-\n3;x\n4;.\n5;7\n", want: "a=1|2|3|4|5 b=None|None|None|None|7"},
		{name: "percent", file: "a;b\n12,3 %;1'234\n0;2 000\n", want: "a=0.123|0.0 b=1234|2000"},
		{name: "head counts", file: "a,people\nx,20200316\ny,19990101\n", want: "a='x'|'y' people=20200316|19990101"},
		{name: "matrix", file: "1.5 2\n0.5  3\n", want: "column_1=1.5|0.5 column_2=2|3"},
		{name: "lone column of commas", file: "r\n1,5\n2,25\n", want: "r=1.5|2.25"},
		{name: "lone column of names", file: "ward\nWard 1\nWard 2\n", want: "ward='Ward 1'|'Ward 2'"},
		{name: "years as headers", file: "age,2019,2020\nold,5,6\n", want: "age='old' 2019=5 2020=6"},
		{name: "two header rows", file: "Land;Fälle;;Tote;\n;m;w;m;w\nBY;1;2;3;4\n", want: "Land='BY' Fälle m=1 Fälle w=2 Tote m=3 Tote w=4"},
		{name: "last row without values", file: "a,b\nx,1\ny,\n", want: "a='x'|'y' b=1|None"},
		{name: "row of missing values", file: "a,b\nx,1\n\"\",\n", want: "a='x'|None b=1|None"},
		{name: "guarded formulas", file: "'=a,b\n'=1+1,x;'@y\n", want: "=a='=1+1' b='x;@y'"},
		{name: "JSON strings", file: `[{"a": "12", "b": {"c": 1.234}}]`, want: "a='12' b.c=1.234"},
		{name: "told dates", file: "d,1/2/20\n03/04/2020,1\n", options: Options{Dates: literal.MonthFirst}, want: "d=2020-03-04 2020-01-02=1"},
		{name: "told text and missing", file: "a,b\n1,-99\n2,3\n", options: Options{Text: []string{"a"}, Missing: []string{"-99"}}, want: "a='1'|'2' b=None|3"},
		{name: "told layout", file: "a,b\nx,1\ny,2\nz,3\n", options: Options{Skip: new(1), SkipFooter: new(1), HeaderRows: NoHeader}, want: "column_1='x'|'y' column_2=1|2"},
		{name: "told encoding", file: "a,b\nM\x81nster,1\n", options: Options{Encoding: "cp850"}, want: "a='Münster' b=1"},
		{name: "title as wide as the table", file: "Stand;01.04.2020\nOrt;N\nA;1\n", want: "Ort='A' N=1"},
		{name: "title with a comma", file: "Cases, daily\n\nd,n\n2020-01-01,1\n", want: "d=2020-01-01 n=1"},
		{name: "units", file: "d,n\n,persons\n2020-01-01,1\n", want: "d=2020-01-01 n persons=1"},
		{name: "told point", file: "a;b\n1.234;1\n", options: Options{Decimal: '.'}, want: "a=1.234 b=1"},
		{name: "told comma", file: "a;b\n1.234;1\n", options: Options{Decimal: ','}, want: "a=1234 b=1"},
		{name: "told separator", file: "a;b,c\n1;2,5\n", options: Options{Separator: ';'}, want: "a=1 b,c=2.5"},
	} {
		c.options.Warn = func(message string) { t.Errorf("%s: warned %s", c.name, message) }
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
		" \n":                               "the file is empty",
		"PK\x03\x04":                        "this is not an xlsx workbook",
		"abc\x00":                           "line 1: a zero byte",
		"a,b\n1,Köln\n2,K\xf6ln\n":          "line 3: this line is not UTF-8",
		"a,b\n1,2\n3,4\n5,6,7\n":            `line 4: split at ",", the header has length 2 but this row has length 3`,
		"a b c\n1 2 3\n4 5 6\n7 8\n":        `line 4: split at " "`,
		"d,n\n03/04/2020,1\n":               `line 2: 03/04/2020 in column "d" could be more than one date; pass dates = "dmy"`,
		"d,n\n13/04/2020,1\n04/13/2020,1\n": `line 3: 04/13/2020 in column "d" has day and month in another order`,
		"a,b\n1,5%\n2,7\n":                  `line 2: 5% in column "b" has a percent sign`,
		"[\n{\"a\": 1},\n{\"a\" 2}]":        "line 3: the JSON is not valid",
		`{"a": [1], "b": [1, 2]}`:           `line 1: "a" has 1 values and "b" has 2`,
		`[{"a": 1, "a": 2}]`:                `line 1: record 1 has "a" twice`,
		"a,b\n1,\"x\n2,y\n":                 "line 2: a quotation mark",
		"a;b,c\nx;y,z\n":                    `line 1: both ";" and "," could separate the columns; say which, as in separator = ";"`,
		"a;b\n1;12\n2;1.234\n":              `line 3: 1.234 in column "b" could be a decimal or have a thousands mark; pass decimal = "." to read 1.234, or decimal = "," to read 1234`,
		"a,b\n1,\"1,234\"\n":                `line 2: 1,234 in column "b" could be`,
		"a;b;c\n1.5;2,5;1.234\n":            `line 2: 1.234 in column "c" could be`,
		"a;b\n1.5;1\n2,5;1\n":               `line 3: column "a" mixes two ways to write numbers`,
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
			return table.StringCell([]string{"07131", "a,b", `"`, "x\ny", "Köln", "=1+1"}[r.Intn(6)])
		},
	}
	rows := r.Intn(8)
	var columns []table.Column
	for i := range 1 + r.Intn(5) {
		cells, draw := make([]table.Cell, rows), kinds[r.Intn(len(kinds))]
		for row := range cells {
			if r.Intn(4) > 0 || i == 0 { // CSV cannot tell an all-missing row from a blank one.
				cells[row] = draw()
			}
		}
		columns = append(columns, table.Cells(string(rune('a'+i)), cells))
	}
	return table.New(columns...)
}

func TestPrintedTablesReadBackExactly(t *testing.T) {
	for seed := range int64(4000) {
		written, err := randomTable(rand.New(rand.NewSource(seed)))
		if err != nil {
			t.Fatal(err)
		}
		format := host.CSV
		if seed%2 == 1 && written.Len() > 0 {
			format = host.JSON
		}
		var file bytes.Buffer
		if err := render.Write(&file, written, format); err != nil {
			t.Fatal(err)
		}
		back, err := Read(t.Context(), "f", file.Bytes(), Options{})
		if err != nil {
			t.Fatalf("error %v reading\n%s", err, &file)
		}
		if !back.Equal(written) || describe(back) != describe(written) {
			t.Fatalf("got %s from\n%s", describe(back), &file)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	for _, shape := range []struct{ name, header, row string }{
		{"mixed", "date,county,name,cases,incidence\n", "2020-03-16,07131,LK Ahrweiler,1234,56.78\n"},
		{"german", "Datum;Fälle;R\n", "16.03.2020;6.656;1,08\n"},
		{"digits", "a,b,c,d,e,f,g,h,i,j\n", "0,1,0,3,0,0,7,0,2,0\n"},
	} {
		for _, megabytes := range []int{10, 100} {
			b.Run(fmt.Sprintf("%s/%dMB", shape.name, megabytes), func(b *testing.B) {
				data := append([]byte(shape.header), bytes.Repeat([]byte(shape.row), megabytes*1e6/len(shape.row))...)
				b.SetBytes(int64(len(data)))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := Read(b.Context(), "f.csv", data, Options{}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
