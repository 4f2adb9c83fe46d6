package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// TestSlurm needs the Slurm that .ci/slurm starts, and never uses another.
func TestSlurm(t *testing.T) {
	config := os.Getenv("CORDON_TEST_SLURM")
	if config == "" {
		t.Skip("CORDON_TEST_SLURM is not set; see .ci/slurm")
	}
	t.Setenv("SLURM_CONF", config)
	tests := map[string]func(*testing.T){
		"same bytes": slurmSameBytes, "large sweep": slurmLargeSweep, "impure sweep": slurmImpureSweep, "odd names": slurmOddNames,
		"saved files": slurmSavedFiles, "killed task": slurmKilledTask, "stops": slurmStops, "failures": slurmFailures,
	}
	// Most of the time goes in waiting, so they all run at once.
	var running sync.WaitGroup
	for name, test := range tests {
		running.Go(func() { t.Run(name, test) })
	}
	running.Wait()
}

func slurmCommand(t *testing.T, name string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), name, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", name, err, output)
	}
	return string(output)
}

// jobName waits for the name of the jobs that work for a store.
func jobName(t *testing.T, store string) (name string) {
	t.Helper()
	eventually(t, "a job", func() bool {
		names, _ := filepath.Glob(filepath.Join(store, "slurm", "*"))
		if len(names) > 0 {
			name = filepath.Base(names[0])
		}
		return name != "" && queued(t, name) != nil
	})
	return name
}

func queued(t *testing.T, name string) (ids []string) {
	t.Helper()
	return append(ids, strings.Fields(slurmCommand(t, "squeue", "--noheader", "--format=%F", "--name="+name))...)
}

func slurmSameBytes(t *testing.T) {
	store, plain := t.TempDir(), cordon(t, studies, "run", "-", "--format=csv")
	got := cordon(t, studies, "run", "-", "--format=csv", "--slurm", "--store", store, "--tasks=3")
	got.matches(t, plain)
	if _, computed := got.tally(t); computed < 50 || !strings.Contains(got.stderr, fmt.Sprintf("(%d on the cluster)", computed)) {
		t.Errorf("not all runs were sent:\n%s", got.stderr)
	}
	if left := namesIn(t, filepath.Join(store, "slurm")); left != nil {
		t.Errorf("left %v", left)
	}
}

// slurmLargeSweep has many batches, and more tasks than an array holds.
func slurmLargeSweep(t *testing.T) {
	got := cordon(t, longStudy, "run", "-", "--slurm", "--store", t.TempDir(), "--tasks=7", "--jobs=1")
	got.expect(t, 0, cordon(t, longStudy, "run", "-").stdout, "sending 100 runs as 7 tasks", "0 reused, 100 computed (100 on the cluster)")
	if strings.Count(got.stderr, "sending") != 1 {
		t.Errorf("sent more than once:\n%s", got.stderr)
	}
}

func slurmImpureSweep(t *testing.T) {
	const script = `
seen = []
def make(n):
    seen.append(n)
    return scenario(population(size = 1000), days = 20, infections = len(seen))
print(sweep(make, {"n": range(4)}, runs = 1), seen)`
	cordon(t, script, "run", "-", "--slurm", "--store", t.TempDir(), "--tasks=2").expect(t, 0, cordon(t, script, "run", "-").stdout, "on the cluster")
}

// slurmOddNames also edits the files while the job is held, and checks that only the command itself writes.
func slurmOddNames(t *testing.T) {
	const odd = "a b;$(touch x)'\"%j`touch x`"
	files := map[string]string{"lib.star": "DAYS = 20\n", "n.csv": "n\n7\n", odd + ".star": `load("lib.star", "DAYS")
save(table([{"a": 1}]), "early.csv")
s = scenario(population(size = 1000), days = DAYS, infections = read_table("n.csv")["n"][0] + len(param("p", "")))
print(run(s, runs = 2).totals, read_table("n.csv"))`}
	dir, out := folder(t, files), t.TempDir()
	store, args := filepath.Join(dir, odd), []string{"run", filepath.Join(dir, odd+".star"), "--out", out, "--set", "p=" + odd}
	plain := cordon(t, "", args...)
	_, wait := launch(t, "", append(args, "--slurm", "--store", store, "--sbatch=--hold", "--sbatch=--comment="+odd)...)
	name := jobName(t, store)
	if comment := slurmCommand(t, "squeue", "--noheader", "--format=%k", "--name="+name); strings.TrimSpace(comment) != odd {
		t.Errorf("the job has the comment %q", comment)
	}
	os.Remove(filepath.Join(out, "early.csv"))
	for name := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("edited ("), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	slurmCommand(t, "scontrol", "release", queued(t, name)[0])
	got := wait()
	got.expect(t, 0, plain.stdout, "(2 on the cluster)")
	if written := namesIn(t, out); written != nil {
		t.Errorf("tasks wrote %v", written)
	}
	for _, place := range []string{".", dir, store} {
		if slices.Contains(namesIn(t, place), "x") {
			t.Errorf("a shell ran in %s", place)
		}
	}
}

func slurmSavedFiles(t *testing.T) {
	dir := folder(t, map[string]string{"main.star": `for n in [3, 30]:
    save(table({"n": [n]}), "n.csv")
    print(run(scenario(population(size = 500), days = 9, infections = read_table("n.csv")["n"][0])).totals)`})
	args := []string{"run", filepath.Join(dir, "main.star"), "--out", dir}
	cordon(t, "", append(args, "--slurm", "--store", t.TempDir(), "--sbatch=--comment")...).matches(t, cordon(t, "", args...))
}

func slurmKilledTask(t *testing.T) {
	const script = "print(run(scenario(population(size = 50000), days = 200), runs = 60).totals)"
	store := t.TempDir()
	_, wait := launch(t, script, "run", "-", "--slurm", "--store", store, "--tasks=1")
	name := jobName(t, store)
	eventually(t, "an entry", func() bool { return len(entriesIn(store)) > 0 })
	slurmCommand(t, "scancel", "--signal=KILL", "--full", "--name="+name)
	wait().expect(t, 0, cordon(t, script, "run", "-").stdout, "1 task failed, trying again")
}

func slurmStops(t *testing.T) {
	for code, stop := range map[int]os.Signal{130: os.Interrupt, 143: syscall.SIGTERM, 3: nil} {
		store, limit := t.TempDir(), "--timeout=none"
		if stop == nil {
			limit = "--timeout=4s"
		}
		process, wait := launch(t, longStudy, "run", "-", "--slurm", "--store", store, "--tasks=4", "--sbatch=--hold", limit)
		name := jobName(t, store)
		if stop != nil {
			if err := process.Signal(stop); err != nil {
				t.Fatal(err)
			}
		}
		wait().expect(t, code, "", "sending 100 runs")
		if left := queued(t, name); left != nil {
			t.Errorf("exit %d left the jobs %v", code, left)
		}
	}
}

func slurmFailures(t *testing.T) {
	onCluster := func(script string, args ...string) outcome {
		return cordon(t, script, append([]string{"run", "-", "--slurm", "--store", t.TempDir(), "--tasks=1"}, args...)...)
	}
	onCluster(longStudy, "--sbatch=--partition=none").expect(t, 1, "", "invalid partition", "check the --sbatch options")
	const faulty = `run(scenario(population(size = 500), days = 5, rules = [rule(lambda today, memory: 1 // 0)]))`
	onCluster(faulty).expect(t, 1, "", cordon(t, faulty, "run", "-").stderr)
	const greedy = `run(scenario(population(size = 500), days = 5, rules = [rule(lambda today, memory: list(range(1 << 27)))]))`
	onCluster(greedy, "--max-memory=100MB").expect(t, 1, "", "1 task failed 3 times", "memory limit of 100MB")
}
