package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestCheckFindsEveryFaultAndRunsNothing(t *testing.T) {
	dir := folder(t, map[string]string{
		"main.star": `load("parts.star", "cost", "cots", "broken")
load("absent.star", "other")
print("ran")
limit <- 5
def f(x):
    if 0 < x < limit:
        return treshold
    return population(sise = 1).replace(dais = other)
print(f(y = 1), cost(rat = 1), broken(any = 1), math.sqr(2), f"{oops}")
`,
		"parts.star": "load('main.star', 'f')\ndef cost(rate): return true\ndef broken(a b):\n    return a\n",
	})
	got := cordon(t, "", "check", filepath.Join(dir, "main.star"))
	got.expect(t, 1, "", "form a cycle", `did you mean "cost"`, `did you mean "size"`, `did you mean "days"`, `did you mean "rate"`, `did you mean "sqrt"`)
	want := []string{
		"parts.star:1:6", "parts.star:2:24", "parts.star:3:14",
		"main.star:1:29", "main.star:2:6", "main.star:4:7", "main.star:6:14", "main.star:7:16", "main.star:8:23",
		"main.star:8:41", "main.star:9:9", "main.star:9:22", "main.star:9:54", "main.star:9:65",
	}
	if places := regexp.MustCompile(`\w+\.star:\d+:\d+`).FindAllString(got.stderr, -1); !slices.Equal(places, want) {
		t.Errorf("got faults at %v, want %v\n%s", places, want, got.stderr)
	}
}

func TestCheckRaisesNoFalseAlarm(t *testing.T) {
	cordon(t, `
def run(fast): return fast
def twice(a): return a
def twice(b): return b
def open_ended(**named): return named
def local(policy): return policy(own = 1)
tools = struct(replace = lambda old: old)
print(run(fast = 1), twice(b = 1), open_ended(x = 1), tools.replace(old = 1), "{a}".format(a = 1), sorted([], reverse = True))
for math in [struct(mine = 1)]:
    assert math.mine is not None
`, "check", "-").expect(t, 0, "")

	top, _ := filepath.Glob("../../scripts/*.star")
	lib, _ := filepath.Glob("../../scripts/lib/*.star")
	papers, _ := filepath.Glob("../../scripts/papers/*.star")
	cordon(t, "", slices.Concat([]string{"check"}, top, lib, papers)...).expect(t, 0, "")
}

func TestCheckCalls(t *testing.T) {
	data := folder(t, map[string]string{"parts.star": "x = 1"})
	const script = `load("parts.star", "x")`
	cordon(t, script, "check", "-", "--data", data).expect(t, 0, "")
	cordon(t, script, "check", "-").expect(t, 1, "", "--data")
	cordon(t, "", "check").expect(t, 2, "", "cordon check FILE")
	cordon(t, "y", "check", "absent.star", "-").expect(t, 2, "", "cannot read absent.star", `unknown name "y"`)
	if got := cordon(t, "x = '\x1b[2J' +", "check", "-"); got.code != 1 || strings.Contains(got.stderr, "\x1b") {
		t.Errorf("got exit %d and %q, want 1 and no escape sequence", got.code, got.stderr)
	}
}
