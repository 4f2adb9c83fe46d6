package tabfile

import (
	"bytes"
	"strings"
	"testing"
)

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"", "a,b\n1,2\n", "a;b;\r\n1,5;x;\r\n", "\ufeffa\tb\n\"x\"\"\n\"\t2020-03-16\n", "a\n1.000,5\nNA\n",
		"T;;\n;a;a\n;m;w\nx;1;2\n\n* n\n", "a  b\n3/14/20  5%\n", `[{"a":{"b":[1]}},{"c":"\n"}]`, `{"a":[1,null]}`,
		"\xff\xfea\x00\n\x001\x00", "a,a\n1\n", "a\n\"open", "a\n99999999999999999999\n1e999\ntrue\n",
	} {
		f.Add([]byte(seed), uint8(0))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		options := Options{Separator: []rune{0, ',', ';', '\t'}[choice%4], Decimal: []rune{0, '.', ','}[choice/4%3]}
		read, err := Read(t.Context(), "a.csv", data, options)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "a.csv: ") {
				t.Errorf("the error names no file: %v", err)
			}
			return
		}
		if lines := bytes.Count(data, []byte("\n")) + bytes.Count(data, []byte("\r")); read.Len() > lines+1 && !bytes.ContainsAny(data, "[{") {
			t.Errorf("got %d rows from %d line breaks", read.Len(), lines)
		}
		for _, column := range read.Columns() {
			for cell := range column.All() {
				if cell.IsNumber() && cell.String() == "" {
					t.Errorf("a number in %q has no text", column.Name())
				}
			}
		}
	})
}
