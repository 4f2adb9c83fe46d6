package builtins_test

import (
	"strings"
	"testing"

	"github.com/cordon-sim/cordon/interp"
)

func TestSweepPrintsTheSameWithAnyJobs(t *testing.T) {
	const script = `
def make(n):
    print("making", n)
    def talk(today, memory):
        print(n, "on day", today.day)
        if n == 2:
            fail("in a run")
    if n == 1:
        fail("in the function")
    return scenario(population(size = 100), days = 2, rules = [rule(talk)])
print(sweep(make, {"n": range(6)}, runs = 5, totals = ["infections"]))
`
	output := func(jobs int) string {
		var out strings.Builder
		if err := interp.New(interp.Options{Stdout: &out, Jobs: jobs}).Run(t.Context(), "talk.star", []byte(script)); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	if one, many := output(1), output(7); one != many || strings.Count(one, "5 on day 1\n") != 5 {
		t.Errorf("one job prints\n%s\nand seven print\n%s", one, many)
	}
}
