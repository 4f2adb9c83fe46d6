package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"

	"github.com/spf13/pflag"

	"github.com/cordon-sim/cordon/builtins/plain"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/slurm"
	"github.com/cordon-sim/cordon/interp"
)

// folderVariable tells a worker which folder its supervisor made for Slurm.
const folderVariable = "CORDON_SLURM_FOLDER"

type clusterFlags struct {
	wanted       bool
	options      []string
	tasks        int
	limitsMemory bool
	// campaign is set in the worker.
	campaign *slurm.Campaign
}

func (c *clusterFlags) register(set *pflag.FlagSet) {
	set.BoolVar(&c.wanted, "slurm", false, "compute the runs on a Slurm cluster; needs --store")
	set.StringArrayVar(&c.options, "sbatch", nil, "with --slurm: pass `OPTION` on to sbatch, as in --sbatch=--time=30; may be repeated")
	set.IntVar(&c.tasks, "tasks", 200, "with --slurm: divide a study among at most `N` tasks")
}

func (f *flags) checkCluster(set *pflag.FlagSet) error {
	c := &f.cluster
	switch {
	case !c.wanted && (set.Changed("sbatch") || set.Changed("tasks")):
		return errors.New("--sbatch and --tasks are for a cluster; add --slurm")
	case !c.wanted:
		return nil
	case f.store == "":
		return errors.New("--slurm needs a place for the runs; add --store DIR, with a folder that all nodes share")
	case c.tasks < 1:
		return fmt.Errorf("--tasks %d: must be at least 1", c.tasks)
	}
	for _, option := range c.options {
		if err := slurm.CheckOption(option); err != nil {
			return fmt.Errorf("--sbatch=%s: %w", option, err)
		}
	}
	if c.limitsMemory = set.Changed("max-memory"); !set.Changed("timeout") {
		f.limits.Time = 0 // A queue can take days.
	}
	if err := slurm.CheckInstalled(); err != nil {
		return fmt.Errorf("--slurm: %w", err)
	}
	return nil
}

// beginCampaign is for the supervisor. It is the one to cancel the jobs, as the
// worker may be killed.
func (f *flags) beginCampaign() (end func(), err error) {
	folder, err := slurm.NewFolder(f.store)
	if err != nil {
		return nil, fmt.Errorf("--store %s: %w", f.store, err)
	}
	return func() {
		// A second Ctrl-C must not stop the cancelling; scancel inherits this.
		signal.Ignore(os.Interrupt)
		if err := folder.Close(); err != nil {
			fmt.Fprintln(os.Stderr, "warning:", plain.Message(err))
		}
	}, os.Setenv(folderVariable, string(folder))
}

// joinCampaign has the worker's session send its runs to Slurm.
func (f *flags) joinCampaign(options *interp.Options) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	script := slurm.Script{
		Dir: options.Dir, DataDir: f.data, Store: f.store, Params: options.Params, Format: options.Format,
		MaxMemory: options.MaxMemory, LimitsMemory: f.cluster.limitsMemory,
	}
	for _, path := range []*string{&script.Dir, &script.DataDir, &script.Store} {
		if *path == "" {
			continue
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	c, folder := &f.cluster, slurm.Folder(os.Getenv(folderVariable))
	c.campaign = &slurm.Campaign{Folder: folder, Script: script, Command: []string{program, "task"}, Options: c.options, Tasks: c.tasks}
	copies := folder.Copies()
	options.Store.Cluster, options.Intercept, options.Tee = c.campaign, copies.OpenForCommand, copies.Saved
	return nil
}
