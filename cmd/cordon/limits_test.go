package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const (
	forever  = "while True:\n    pass\n"
	doubling = "s = 'x'\nwhile True:\n    s += s\n"
	squaring = "n = 3\nwhile True:\n    n *= n\n"
	// unstoppable is one operation that never looks whether it should stop.
	unstoppable = "max(range(1 << 60))\n"
)

// inRule runs statements inside a rule function.
func inRule(statements string) string {
	return fmt.Sprintf("def f(today, memory):\n    %s\nrun(scenario(population(size = 100), days = 2, rules = [rule(f)]), runs = 2)\n",
		strings.ReplaceAll(statements, "\n", "\n    "))
}

func (o outcome) expectLimit(t *testing.T, stdout, limit, flag string) {
	t.Helper()
	o.expect(t, 3, stdout, limit+" limit", flag)
	if strings.Contains(o.stderr, "goroutine") {
		t.Errorf("got a Go trace:\n%s", o.stderr)
	}
}

func TestTimeLimit(t *testing.T) {
	for name, script := range map[string]string{
		"loop": forever, "one operation": unstoppable, "huge integer": squaring, "rule": inRule(unstoppable),
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			cordon(t, "print(1)\n"+script, "run", "-", "--timeout", "1s").expectLimit(t, "1\n", "time", "--timeout")
		})
	}
	cordon(t, forever, "--timeout", "50ms").expect(t, 3, "", "50ms", "--timeout")
}

func TestMemoryLimit(t *testing.T) {
	for name, script := range map[string]string{
		"huge list":       "list(range(1 << 40))\n",
		"impossible list": "list(range(1 << 60))\n",
		"large list":      "list(range(1 << 27))\n",
		"doubling string": doubling,
		"large strings":   "kept = []\nwhile True:\n    kept.append('x' * (1 << 29))\n",
		"small values":    "kept = []\nwhile True:\n    kept.append([1] * 100)\n",
		"rule":            inRule(doubling),
		"impossible rule": inRule("list(range(1 << 60))"),
	} {
		t.Run(name, func(t *testing.T) {
			cordon(t, "print(1)\n"+script, "run", "-", "--max-memory", "100MB").expectLimit(t, "1\n", "memory", "--max-memory")
		})
	}
	cordon(t, "1\n"+doubling, "--max-memory", "100MB").expectLimit(t, "1\n", "memory", "--max-memory")
}

func TestGarbageDoesNotCountAsMemory(t *testing.T) {
	const script = "kept = 'x' * 120000000\nfor i in range(1000):\n    dropped = 'y' * 2000000\nprint(len(kept))"
	cordon(t, script, "run", "-", "--max-memory", "200MB").expect(t, 0, "120000000\n")
}

func TestDeepNestingEndsWithoutATrace(t *testing.T) {
	if testing.Short() {
		t.Skip("fills a stack of 1 GB")
	}
	const script = "x = ()\nfor i in range(6000000):\n    x = (x,)\nstr(x)"
	cordon(t, script, "run", "-").expectLimit(t, "", "memory", "--max-memory")
}

func TestDeepBracketsAreRefusedInLittleMemory(t *testing.T) {
	script := "x=" + strings.Repeat("(", 3000000) + "1" + strings.Repeat(")", 3000000)
	path := filepath.Join(folder(t, map[string]string{"deep.star": script}), "deep.star")
	for _, command := range []string{"run", "check"} {
		got := cordon(t, "", command, path, "--max-memory", "200MB")
		got.expect(t, exitScript, "", ":1:1003: syntax error: excessive nesting", "| ...(((", "(((...\n", " ^")
	}
	cordon(t, "print(len(["+strings.Repeat("(), ", 2000)+"]))", "run", "-").expect(t, 0, "2000\n")
}

func TestWrittenFilesCountAsOutput(t *testing.T) {
	for _, write := range []string{
		"save(t, '%d.csv' % i)", "save(t, '%d.json' % i)", "save(t, '%d.xlsx' % i)", "save(t, '%d.parquet' % i)",
		"plot(t, file = '%d.svg' % i)", "plot(t, file = '%d.png' % i)",
	} {
		t.Run(write, func(t *testing.T) {
			whole, cut := t.TempDir(), t.TempDir()
			cordon(t, smallTable+"i = 0\n"+write, "run", "-", "--out", whole).expect(t, 0, "")
			first := namesIn(t, whole)
			if len(first) != 1 {
				t.Fatalf("wrote %q, want one file", first)
			}
			roomForOne := strconv.Itoa(len(contentOf(t, whole, first[0])) * 3 / 2)
			got := cordon(t, smallTable+"for i in range(2):\n    "+write, "run", "-", "--out", cut, "--max-output", roomForOne)
			got.expectLimit(t, "", "output", "--max-output")
			if left := namesIn(t, cut); !slices.Equal(left, first) {
				t.Errorf("left %q, want %q", left, first)
			}
		})
	}
}

func TestOutputLimitKeepsWholeLines(t *testing.T) {
	for _, script := range []string{"while True:\n    print(1234)\n", "print('1234\\n' * 1000)\n", inRule("while True:\n    print(1234)")} {
		cordon(t, script, "run", "-", "--max-output", "12", "--jobs", "1").expectLimit(t, "1234\n1234\n", "output", "--max-output")
	}
	cordon(t, "print(1234)", "run", "-", "--max-output", "5").expect(t, 0, "1234\n")
}

func TestWarningsAndErrorsCountAsOutput(t *testing.T) {
	const warns = "run(scenario(population(size = 100), days = 2, rules = [schedule(policy('late', close('school')), start = 50)]))"
	cordon(t, warns, "run", "-").expect(t, 0, "", "warning: ")
	cordon(t, warns, "run", "-", "--max-output", "10").expectLimit(t, "", "output", "--max-output")
	cordon(t, strings.Repeat("1 // 0\n", 100), "--max-output", "1kB").expectLimit(t, "", "output", "--max-output")
	if got := cordon(t, "fail('x' * 10000000)", "run", "-"); got.code != 1 || len(got.stderr) > 40000 {
		t.Errorf("a long message gave exit %d and %d bytes", got.code, len(got.stderr))
	}
}

func TestLimitsCanBeLifted(t *testing.T) {
	cordon(t, "print(1)", "run", "-", "--timeout", "none", "--max-memory", "none", "--max-output", "0").expect(t, 0, "1\n")
}

func TestOversizedWorkIsRefusedUpFront(t *testing.T) {
	const script = "population(size = 80000000)\nprint(1)"
	cordon(t, script, "run", "-", "--max-memory", "100MB").expectLimit(t, "", "memory", "would need about")
	cordon(t, script, "--max-memory", "100MB").expectLimit(t, "", "memory", "would need about")
}
