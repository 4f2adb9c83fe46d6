package builtins_test

import (
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp"
)

func TestOptimizePrintsTheSameWithAnyJobs(t *testing.T) {
	const script = `
def make(by, start):
    print("making", by, start)
    return scenario(population(size = 500), days = 30, infections = 20, rules = [schedule(policy("masks", reduce_transmission(by = by)), start = start)])
print(optimize(make, {"by": (0, 0.9), "start": range(20)}, ["infections", "masks_days"], runs = 8, evaluations = 24))
`
	output := func(jobs int) string {
		var out strings.Builder
		if err := interp.New(interp.Options{Stdout: &out, Jobs: jobs}).Run(t.Context(), "search.star", []byte(script)); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	if one, many := output(1), output(7); one != many || strings.Count(one, "making") < 24 {
		t.Errorf("one job prints\n%s\nand seven print\n%s", one, many)
	}
}
