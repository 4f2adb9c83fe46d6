package tabfile

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"github.com/cordon-sim/cordon/builtins/internal/table"
)

const clean = "date=2020-03-12|2020-03-13 id='05315'|'11000' town='Köln'|'Bad Ems' cases=1234|None r=1.5|0.25"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func readQuietly(t *testing.T, name string, data []byte) *table.Table {
	t.Helper()
	got, err := Read(t.Context(), name, data, Options{Warn: func(message string) { t.Errorf("warned: %s", message) }})
	if err != nil {
		t.Error(err)
		return must(table.New())
	}
	return got
}

func workbookOf(t *testing.T, cells map[string][]any) []byte {
	t.Helper()
	book := excelize.NewFile()
	for start, row := range cells {
		if err := book.SetSheetRow("Sheet1", start, &row); err != nil {
			t.Fatal(err)
		}
	}
	for area, style := range map[string]*excelize.Style{"A": {NumFmt: 14}, "B": {CustomNumFmt: new("00000")}} {
		if err := book.SetCellStyle("Sheet1", area+"4", area+"5", must(book.NewStyle(style))); err != nil {
			t.Fatal(err)
		}
	}
	return must(book.WriteToBuffer()).Bytes()
}

func TestEveryFormGivesTheCleanTable(t *testing.T) {
	const plain = "date,id,town,cases,r\n2020-03-12,05315,Köln,1234,1.5\n2020-03-13,11000,Bad Ems,,0.25\n"
	for name, file := range map[string]string{
		"clean":        plain,
		"typed":        "\ndate, id, town, cases, r\n2020-3-12 , 05315, Köln, 1 234, 1.50\n\n13 March 2020, 11000, Bad Ems, n/a, .25",
		"German":       "date;id;town;cases;r\r\n12.03.2020;05315;K\xf6ln;1.234;1,5\r\n13.03.2020;11000;Bad Ems;-;0,25\r\n;;;;\r\n",
		"US":           "\ufeffdate,id,town,cases,r\r\n3/12/20,05315,Köln,\"1,234\",1.5\r\n3/13/20,11000,Bad Ems,#N/A,0.25\r\n",
		"UTF-16":       must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.ReplaceAll(plain, ",", "\t"))),
		"eight digits": strings.ReplaceAll(plain, "2020-03-", "202003"),
		"titled":       "Cases by town, March 2020\nAs of:,2020-04-01\n\n" + plain + "\n* provisional\nSource: RKI, 2020\n",
		"padded":       "Cases,,,,\n,,,,\n" + plain + "All figures are provisional,,,,\n",
		"aligned":      "date       id    town     cases r\n12-Mar-20  05315 Köln     1234  1.5\n13-Mar-20  11000 \"Bad Ems\" NA   0.25\n",
		"JSON lines":   `{"date":"2020-03-12","id":"05315","town":"K\u00f6ln","cases":1234,"r":1.5}` + "\n" + `{"r":0.25,"date":"2020-03-13","id":"11000","town":"Bad Ems"}`,
		"JSON arrays":  `{"date":["2020-03-12","2020-03-13"],"id":["05315","11000"],"town":["Köln","Bad Ems"],"cases":[1234,null],"r":[1.5,0.25]}`,
		"workbook": string(workbookOf(t, map[string][]any{
			"A1": {"Cases by town"}, "A3": {"date", "id", "town", "cases", "r"},
			"A4": {43902, 5315, "Köln", 1234, 1.5}, "A5": {43903, 11000, "Bad Ems", nil, 0.25}, "A7": {"Source: RKI"},
		})),
	} {
		if got := describe(readQuietly(t, name, []byte(file))); got != clean {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestWarnsOfWhatIsDoubtful(t *testing.T) {
	for file, want := range map[string]string{
		"a,b\nx,1\ny,2\nz,3*\n":                      `line 4: column "b" was read as text, because "3*" is not a number`,
		"a,b\nx,unknown\ny,2\nz,3\n":                 `line 2: column "b" was read as text`,
		"a,b\n1,2\n3\n4,5\n":                         "line 3: the row has fewer cells",
		"Region,Cases,\nA,unknown,p\nB,2,q\nC,3,r\n": `line 1: "Region" was taken for a title`,
		"a,b,a\n1,2,3\n":                             `line 1: column 3 repeats the name "a", and is now "a_2"`,
		"Bonn,5,9\nUlm,7,8\n":                        "line 1: this row was taken for the header",
		"d,n\n2020-03-16,1\n2020-03-17,2\nTotal,3\n": `line 4: "Total" is not data`,
		"a,n\nx,1\n\nBonn,\n":                        `line 4: "Bonn" is not data`,
		"date,n\n43906,1\n":                          `line 2: 43906 in column "date" was read as a spreadsheet's day number`,
		"a,n\n20200316,1\n20200401,2\n20200522,3\n":  `line 2: 20200316 in column "a" was read as a number`,
		"a,n\nM\x81nster,1\n":                        "line 2: read as Windows-1252",
	} {
		var got []string
		_, err := Read(t.Context(), "f", []byte(file), Options{Warn: func(message string) { got = append(got, message) }})
		if err != nil || len(got) != 1 || !strings.HasPrefix(got[0], "f: "+want) {
			t.Errorf("%q: got %q and %v, want %s", file, got, err, want)
		}
	}
}

func TestRefusesAbsurdWorkbooks(t *testing.T) {
	var swollen bytes.Buffer
	archive := zip.NewWriter(&swollen)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 1 << 40}))
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	for want, file := range map[string][]byte{
		"unpacks to more than 256 MB":       swollen.Bytes(),
		"reaches row 9000 and column 16384": workbookOf(t, map[string][]any{"A1": {"a"}, "XFD9000": {1}}),
	} {
		if _, err := Read(t.Context(), "f.xlsx", file, Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSuggestsASheet(t *testing.T) {
	_, err := Read(t.Context(), "f.xlsx", workbookOf(t, nil), Options{Sheet: "Shet1"})
	if err == nil || !strings.Contains(err.Error(), "Sheet1") {
		t.Errorf("got %v, want a suggestion", err)
	}
}
