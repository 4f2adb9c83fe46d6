package scripts_test

import (
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim"
)

var pin = flag.Bool("pin", false, "write the pinned results of this sim.Version")

func TestPinnedResults(t *testing.T) {
	const script, command = "testdata/pinned/results.star", "go test ./scripts -run Pinned -pin"
	source, err := os.ReadFile(script)
	if err != nil {
		t.Fatal(err)
	}
	var out, warnings strings.Builder
	if err := interp.New(interp.Options{Stdout: &out, Stderr: &warnings, Format: host.CSV}).Run(t.Context(), script, source); err != nil {
		t.Fatalf("%v\n%s", err, &warnings)
	}
	path := fmt.Sprintf("testdata/pinned/version%d.csv", sim.Version)
	if *pin {
		if err := os.WriteFile(path, []byte(out.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	pinned, err := os.ReadFile(path)
	if err != nil {
		t.Fatalf("%v\nTo write it: %s", err, command)
	}
	lines := func(text string) []string { return slices.Concat(strings.Split(text, "\n"), []string{"(the end)"}) }
	got, want := lines(out.String()), lines(string(pinned))
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			t.Fatalf("%s:%d:\n got %s\nwant %s\nIf results are meant to change, raise sim.Version and remove that file. Then, or if only the script or the layout changed: %s",
				path, i+1, got[i], want[i], command)
		}
	}
}
