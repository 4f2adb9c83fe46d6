package tables

import (
	"slices"
	"testing"
	"testing/fstest"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/host"
)

type writes []string

func (w *writes) Write(text []byte) (int, error) {
	*w = append(*w, string(text))
	return len(text), nil
}

func TestEachPrintIsOneWrite(t *testing.T) {
	files := fstest.MapFS{"beds.csv": {Data: []byte("id;n\n07;1.234\n")}}
	names := starlark.StringDict{}
	for _, builtin := range Builtins {
		names[builtin.Name] = builtin.Value()
	}
	for _, c := range []struct {
		format host.Format
		script string
		want   writes
	}{
		{host.Table, `print("a", 1, ["b"], None); print()`, writes{"a 1 [\"b\"] None\n", "\n"}},
		{host.Table, `print(1, 2, sep = "-", end = "!")`, writes{"1-2!"}},
		{host.CSV, `print("Beds:", table({"n": [1]}), "done")`, writes{"Beds:\nn\n1\ndone\n"}},
		{host.Markdown, `print(table({"n": [100]}))`, writes{"|   n |\n|----:|\n| 100 |\n\n"}},
		{host.JSON, `print(read_table("beds.csv", decimal = ","))`, writes{"[\n  {\"id\": \"07\", \"n\": 1234}\n]\n"}},
	} {
		var got writes
		thread := &starlark.Thread{}
		noScreen := func() (int, int) { return 0, 0 }
		(&host.Host{Context: t.Context(), Out: &got, Format: c.format, Open: files.Open, Screen: noScreen}).Attach(thread)
		if _, err := starlark.ExecFileOptions(&syntax.FileOptions{}, thread, "test.star", c.script, names); err != nil {
			t.Errorf("%s: %v", c.script, err)
		} else if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", c.script, got, c.want)
		}
	}
}
