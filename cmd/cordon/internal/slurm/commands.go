// Package slurm has Slurm compute the runs of a script. It sends job arrays whose
// tasks replay the script against the store, and leaves all scheduling to Slurm.
// No text of the user's is ever read by a shell.
package slurm

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// CheckInstalled fails unless Slurm's commands are there.
func CheckInstalled() error {
	for _, name := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		if _, err := exec.LookPath(name); err != nil {
			return fmt.Errorf("Slurm's command %s is not on the PATH; run this on a cluster's login node, or leave out --slurm", name)
		}
	}
	return nil
}

// reserved are the options by which cordon finds its jobs and their logs again.
var reserved = []string{
	"--array", "-a", "--job-name", "-J", "--chdir", "-D", "--output", "-o", "--error", "-e",
	"--clusters", "-M", "--wait", "-W", "--wrap", "--test-only",
}

// CheckOption refuses an option for sbatch that would get in the way.
func CheckOption(option string) error {
	if len(option) < 2 || option[0] != '-' || option == "--" {
		return errors.New("want one option of sbatch, joined to its value, as in --sbatch=--time=30")
	}
	name, _, _ := strings.Cut(option, "=")
	if option[1] != '-' {
		name = option[:2]
	}
	// sbatch takes the beginning of a long option for all of it.
	if i := slices.IndexFunc(reserved, func(own string) bool { return strings.HasPrefix(own, name) }); i >= 0 {
		return fmt.Errorf("cordon needs %s for itself; leave it out", reserved[i])
	}
	return nil
}

// call runs one of Slurm's commands, and returns its output.
func call(ctx context.Context, name string, args ...string) (string, error) {
	command := exec.CommandContext(ctx, name, args...)
	// These would hide jobs from squeue and scancel, or make sbatch wait.
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "SQUEUE_") || strings.HasPrefix(setting, "SCANCEL_") || strings.HasPrefix(setting, "SBATCH_WAIT=")
	})
	var complaint bytes.Buffer
	command.Stderr = &complaint
	output, err := command.Output()
	switch {
	case ctx.Err() != nil:
		return "", context.Cause(ctx)
	case err != nil:
		return "", fmt.Errorf("Slurm's %s failed: %s", name, cmp.Or(strings.TrimSpace(complaint.String()), err.Error()))
	}
	return string(output), nil
}

var arrayLimit = regexp.MustCompile(`(?:MaxArraySize\s*=\s*|max_array_tasks=)(\d+)`)

// largestArray asks how many tasks one array may have.
func largestArray(ctx context.Context) (int, error) {
	config, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	var limits []int
	for _, match := range arrayLimit.FindAllStringSubmatch(config, -1) {
		if n, err := strconv.Atoi(match[1]); err == nil {
			limits = append(limits, n)
		}
	}
	if len(limits) == 0 || slices.Min(limits) == 0 {
		return 0, errors.New("this Slurm allows no job arrays; ask its administrator to set MaxArraySize")
	}
	return slices.Min(limits), nil
}
