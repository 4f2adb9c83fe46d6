package interp_test

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim/digest"
)

type entries map[digest.Sum][]byte

func (e entries) Put(key digest.Sum, data []byte) error {
	e[key] = data
	return nil
}

func (e entries) Get(key digest.Sum) ([]byte, error) {
	if e[key] == nil {
		return nil, fs.ErrNotExist
	}
	return e[key], nil
}

func TestEditDuringAStudySpoilsNoEntry(t *testing.T) {
	const script = `
reader = rule(lambda today, memory: print(read_table("n.csv")["n"][0]))
run(scenario(population(size = 100), days = 1, rules = [reader]), runs = 3)`
	kept := entries{}
	printed := func(content func() string) string {
		var out strings.Builder
		err := interp.New(interp.Options{
			Stdout: &out, Jobs: 1, Store: &host.Store{Entries: kept},
			Intercept: func(path string, _ func(string) (fs.File, string, error)) (fs.File, string, error) {
				file, err := fstest.MapFS{path: {Data: []byte("n\n" + content())}}.Open(path)
				return file, path, err
			},
		}).Run(t.Context(), "main.star", []byte(script))
		if err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	edited := printed(func() string { return []string{"1", "2"}[min(len(kept), 1)] })
	undone := printed(func() string { return "1" })
	if edited != "1\n2\n2\n" || undone != "1\n1\n1\n" {
		t.Errorf("printed %q during the edit, and %q once it was undone", edited, undone)
	}
}
