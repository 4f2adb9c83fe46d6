package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// studies has every kind of study, with rules that print, warn and fail.
const studies = `
base = scenario(population(size = 2000, regions = 2), days = 40, infections = 20)
def masked(by):
    masks = policy("masks", reduce_transmission(by = by))
    def decide(today, memory):
        if today.day in (2, 25):
            print("by", by, "day", today.day, today.infected)
        if by == 0.75 and today.day == 30:
            fail("too strict")
        return [masks, policy("wards", close("hospital"))] if today.day > 12 else []
    return base.replace(rules = [rule(decide)])
result = run(masked(0.5), runs = 3)
print(result.daily, result.episodes, result.by("age").tail(9), result.by("setting").tail(9))
print(compare({"a": masked(0.1), "b": masked(0.2)}, runs = 2, branch = 10))
print(sweep(masked, {"by": [i / 20 for i in range(18)]}, runs = 2, branch = 5))
print(fit(masked, {"by": (0, 0.7)}, {"infections": 200}, runs = 2, evaluations = 6))
print(optimize(masked, {"by": [0.15, 0.45, 0.6, 0.75, 0.9]}, "infections", runs = 4))
`

var tallyLine = regexp.MustCompile(`(?m)^store: (\d+) reused, (\d+) computed.*\n`)

// tally returns what the program said of its runs.
func (o outcome) tally(t *testing.T) (reused, computed int) {
	t.Helper()
	if _, err := fmt.Sscanf(tallyLine.FindString(o.stderr), "store: %d reused, %d computed", &reused, &computed); err != nil {
		t.Fatalf("no tally in exit %d with errors\n%s", o.code, o.stderr)
	}
	return reused, computed
}

var noteLine = regexp.MustCompile(`(?m)^(store|slurm): .*\n`)

// matches checks that all but the notes on the work are as in a plain run that succeeded.
func (o outcome) matches(t *testing.T, plain outcome) {
	t.Helper()
	if o.stderr = noteLine.ReplaceAllString(o.stderr, ""); o != plain || plain.code != 0 || plain.stdout == "" {
		t.Fatalf("got\n%+v\nwant\n%+v", o, plain)
	}
}

func entriesIn(store string) []string {
	names, _ := filepath.Glob(filepath.Join(store, "runs", "*", "*"))
	return names
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("waited in vain for " + what)
		}
	}
}

// launch starts the program, and returns a way to wait for it.
func launch(t *testing.T, stdin string, args ...string) (*os.Process, func() outcome) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 90*time.Second)
	t.Cleanup(cancel)
	var stdout, stderr strings.Builder
	command := exec.CommandContext(ctx, binary, args...)
	command.Stdin, command.Stdout, command.Stderr = strings.NewReader(stdin), &stdout, &stderr
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	return command.Process, func() outcome {
		_ = command.Wait() // The exit code says enough.
		return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
	}
}

func TestStoreGivesTheSameBytes(t *testing.T) {
	store, plain := t.TempDir(), cordon(t, studies, "run", "-", "--format=csv")
	for _, part := range []string{"too strict", "cannot act"} {
		if !strings.Contains(plain.stderr, part) {
			t.Fatalf("the script does not warn of %q:\n%s", part, plain.stderr)
		}
	}
	cordon(t, studies, "run", "-", "--format=csv", "--store", store).matches(t, plain)
	again := cordon(t, studies, "run", "-", "--format=csv", "--store", store, "--jobs=3")
	again.matches(t, plain)
	if _, computed := again.tally(t); computed != 0 {
		t.Errorf("computed %d runs again", computed)
	}

	// Warnings name the lines of the script as it is now.
	moved := filepath.Join(folder(t, map[string]string{"moved.star": strings.ReplaceAll(studies, ":\n", ": # why\n\n")}), "moved.star")
	again = cordon(t, "", "run", moved, "--format=csv", "--store", store)
	again.matches(t, cordon(t, "", "run", moved, "--format=csv"))
	if _, computed := again.tally(t); computed != 0 {
		t.Errorf("computed %d runs for a script that only moved", computed)
	}

	// Some branches are then left without their trunks, and some trunks without branches.
	for i, entry := range entriesIn(store) {
		if i%2 == 0 {
			os.Remove(entry)
		}
	}
	cordon(t, studies, "run", "-", "--format=csv", "--store", store).matches(t, plain)
}

func TestStoreKeepsEveryPublishedModel(t *testing.T) {
	for name, script := range map[string]string{
		"adapter":    "s = adapter(size = 5000).replace(days = 20)\nprint(run(s).economy('labour'))",
		"basurto":    "s = basurto(size = 5000).replace(days = 20)",
		"covid_town": "s = covid_town(size = 25000, days = 5)",
		"gabler":     "s = gabler(size = 50000).replace(days = 10)",
	} {
		t.Run(name, func(t *testing.T) {
			store := t.TempDir()
			script = fmt.Sprintf("load('@cordon/%s.star', %[1]q)\n%s\nr = run(s)\nprint(r.daily, r.totals, r.episodes, r.by('region'))", name, script)
			first := cordon(t, script, "run", "-", "--format=csv", "--store", store)
			again := cordon(t, script, "run", "-", "--format=csv", "--store", store)
			if _, computed := again.tally(t); computed != 0 {
				t.Errorf("computed %d runs again:\n%s", computed, again.stderr)
			}
			first.stderr = noteLine.ReplaceAllString(first.stderr, "")
			again.matches(t, first)
		})
	}
}

func TestWhatDecidesAKey(t *testing.T) {
	files := map[string]string{
		"lib.star": "LIMIT = 5\ndef over(x):\n    return x > LIMIT\n",
		"data.csv": "n\n7\n",
		"late.csv": "n\n8\n",
		"main.star": `load("lib.star", "over")
data, masks, extra = read_table("data.csv"), policy("masks", reduce_transmission(by = 0.3)), {"k": [1]}
pilot, whole = run(scenario(population(size = 500), days = 3), seed = 7), round
def decide(today, memory, slack = 2):
    def inner():
        return extra["k"][0] + data["n"][0] + slack + pilot.totals["deaths"][0] + whole(2.5)
    if today.day == 1:
        print(table([{"late": read_table("late.csv")["n"][0], "p": param("p", 1)}]))
    for i in [0]:
        f = lambda: i
    return [masks] if over(today.infected - inner() + f()) else []
rules = [rule(decide), trigger(policy("shut", close("school")), on = above("incidence", 50))]
print(run(scenario(population(size = 1000), days = 20, rules = rules), runs = 2, seed = 1).totals)
`,
	}
	for _, c := range []struct {
		old, replacement, flag string
		computed               int
	}{
		{old: "def decide", replacement: "for x in [1]:\n    unrelated = lambda: x\n# comment\ndef decide"},
		{old: "over(today.infected", replacement: "over(\n  today.infected"},
		{flag: "--jobs=1"},
		{old: "runs = 2", replacement: "runs = 3", computed: 1},
		{old: "seed = 1", replacement: "seed = 2", computed: 2},
		{old: "seed = 7", replacement: "seed = 8", computed: 3},
		{old: `"incidence", 50`, replacement: `"incidence", 51`, computed: 2},
		{old: "size = 1000", replacement: "size = 1000, seed = 9", computed: 2},
		{old: "days = 20", replacement: "days = 20, disease = seir()", computed: 2},
		{old: "by = 0.3", replacement: "by = 0.31", computed: 2},
		{old: `"k": [1]`, replacement: `"k": [1.0]`, computed: 2},
		{old: "slack = 2", replacement: "slack = 3", computed: 2},
		{old: "+ slack", replacement: "- slack", computed: 2},
		{old: ", round", replacement: ", math.round", computed: 2},
		{old: "LIMIT = 5", replacement: "LIMIT = 6", computed: 2},
		{old: "x > LIMIT", replacement: "x >= LIMIT", computed: 2},
		{old: "n\n7", replacement: "n\n6", computed: 2},
		{old: "n\n8", replacement: "n\n9", computed: 2},
		{flag: "--set=p=2", computed: 2},
		{flag: "--format=json", computed: 2},
	} {
		store, edited := t.TempDir(), map[string]string{}
		cordon(t, "", "run", filepath.Join(folder(t, files), "main.star"), "--store", store).tally(t)
		for name, text := range files {
			edited[name] = strings.Replace(text, c.old, c.replacement, 1)
		}
		args := append([]string{"run", filepath.Join(folder(t, edited), "main.star"), "--store", store}, strings.Fields(c.flag)...)
		if _, computed := cordon(t, "", args...).tally(t); computed != c.computed {
			t.Errorf("%+v: computed %d", c, computed)
		}
	}
}

func TestIdentityWithinAScenarioDecidesAKey(t *testing.T) {
	const script = `
first = schedule(policy("shut", close("school")))
base = scenario(population(size = 500), days = 2, rules = [first])
other = %s
run(base.replace(rules = [rule(lambda today, memory: print(other in base.rules))]))`
	store := t.TempDir()
	for other, want := range map[string]string{"first": "True\nTrue\n", `schedule(policy("shut", close("school")))`: "False\nFalse\n"} {
		cordon(t, fmt.Sprintf(script, other), "run", "-", "--store", store).expect(t, 0, want, "1 computed")
	}
}

func TestRunsThatCannotBeKept(t *testing.T) {
	for why, body := range map[string]string{"write files": `save(table([{"a": 1}]), "a.csv")`, "live simulation": "live.done"} {
		script := "base = scenario(population(size = 500), days = 2)\nlive = simulation(base)\n" +
			"def f(today, memory):\n    " + body + "\nprint(len(run(base.replace(rules = [rule(f)])).daily))"
		store := t.TempDir()
		cordon(t, script, "run", "-", "--store", store, "--out", t.TempDir()).expect(t, 0, "2\n", "not kept", why)
		if entries := entriesIn(store); entries != nil {
			t.Errorf("%s: kept %v", why, entries)
		}
	}
}

const longStudy = `
base = scenario(population(size = 5000), days = 150)
print(sweep(lambda n: base.replace(infections = n), {"n": range(10, 30)}, runs = 5, per = "run"))
`

func TestResumingAfterAKill(t *testing.T) {
	store := t.TempDir()
	process, wait := launch(t, longStudy, "run", "-", "--store", store, "--jobs=1")
	eventually(t, "some entries", func() bool { return len(entriesIn(store)) >= 3 })
	if err := process.Kill(); err != nil {
		t.Fatal(err)
	}
	wait()
	kept := len(entriesIn(store))
	resumed := cordon(t, longStudy, "run", "-", "--store", store)
	resumed.matches(t, cordon(t, longStudy, "run", "-"))
	if reused, computed := resumed.tally(t); reused != kept || computed != 100-kept {
		t.Errorf("reused %d and computed %d, with %d kept", reused, computed, kept)
	}
}

func TestProcessesShareAStore(t *testing.T) {
	store, plain := filepath.Join(t.TempDir(), "new"), cordon(t, longStudy, "run", "-")
	_, first := launch(t, longStudy, "run", "-", "--store", store)
	_, second := launch(t, longStudy, "run", "-", "--store", store)
	for _, got := range []outcome{first(), second()} {
		if got.matches(t, plain); strings.Contains(got.stderr, "damaged") {
			t.Error(got.stderr)
		}
	}
	if n := len(entriesIn(store)); n != 100 {
		t.Errorf("%d entries, want 100", n)
	}
}

func TestDamagedEntries(t *testing.T) {
	const script = "print(run(scenario(population(size = 1000), days = 30), runs = 5).daily)"
	store, plain := t.TempDir(), cordon(t, script, "run", "-")
	cordon(t, script, "run", "-", "--store", store)
	entries := entriesIn(store)
	for i, damage := range []func([]byte) []byte{
		func(b []byte) []byte { b[len(b)/2] ^= 1; return b },
		func(b []byte) []byte { return b[:len(b)/2] },
		func([]byte) []byte { return nil },
		func([]byte) []byte { other, _ := os.ReadFile(entries[4]); return other },
	} {
		whole, _ := os.ReadFile(entries[i])
		if err := os.WriteFile(entries[i], damage(whole), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	cordon(t, script, "run", "-", "--store", store).expect(t, 0, plain.stdout, entries[0]+" is damaged", "1 reused, 4 computed")
	cordon(t, script, "run", "-", "--store", store).expect(t, 0, plain.stdout, "5 reused, 0 computed")
}

func TestFullDisk(t *testing.T) {
	disk := t.TempDir()
	if err := exec.Command("mount", "-t", "tmpfs", "-o", "size=64k", "tmpfs", disk).Run(); err != nil {
		t.Skip("cannot mount a small disk:", err)
	}
	t.Cleanup(func() { _ = exec.Command("umount", disk).Run() }) // Otherwise removing the folder fails.
	cordon(t, longStudy, "run", "-", "--store", disk).expect(t, 1, "", "no space left on device", "run the same command again")
	const nested = `
def make(n):
    s = scenario(population(size = 500), days = 5, infections = n)
    return s.replace(days = len(run(s).daily))
print(sweep(make, {"n": [1]}))`
	if got := cordon(t, nested, "run", "-", "--store", disk); got.code != 1 || strings.Contains(got.stderr, "point failed") {
		t.Errorf("a full disk was blamed on a point: %+v", got)
	}
	kept := len(entriesIn(disk))
	if drafts := namesIn(t, filepath.Join(disk, "drafts")); kept == 0 || drafts != nil {
		t.Errorf("left %d entries and the drafts %v", kept, drafts)
	}
	if err := exec.Command("mount", "-o", "remount,size=8m", disk).Run(); err != nil {
		t.Fatal(err)
	}
	cordon(t, longStudy, "run", "-", "--store", disk).expect(t, 0, cordon(t, longStudy, "run", "-").stdout, fmt.Sprintf(": %d reused", kept))
}

func TestStoreAtThePrompt(t *testing.T) {
	const entry = "len(run(scenario(population(size = 500), days = 4)).daily)\n"
	cordon(t, entry+entry, "--store", t.TempDir()).expect(t, 0, "4\n4\n", "1 reused")
}

func TestWrongCallsForStoreAndCluster(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	dir := folder(t, map[string]string{"FORMAT": "cordon store 2\n"})
	for want, args := range map[string][]string{
		"use a newer cordon":  {"--store", dir},
		"want a folder":       {"--store", filepath.Join(dir, "FORMAT")},
		"not that of a store": {"--store", folder(t, map[string]string{"FORMAT": "A4"})},
		"add --store DIR":     {"--slurm"},
		"add --slurm":         {"--sbatch=--time=1"},
		"is not on the PATH":  {"--slurm", "--store", dir},
		"needs --array":       {"--slurm", "--store", dir, "--sbatch=--array=1-2"},
		"needs --test-only":   {"--slurm", "--store", dir, "--sbatch=--test"},
		"--store is empty":    {"--store", ""},
		"joined to its value": {"--slurm", "--store", dir, "--sbatch=short"},
		"must be at least 1":  {"--slurm", "--store", dir, "--tasks=0"},
	} {
		cordon(t, "print(1)", append([]string{"run", "-"}, args...)...).expect(t, 2, "", want)
	}
}
