package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/rundir"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/slurm"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
)

// newTaskCommand is what Slurm starts on a node.
func newTaskCommand() *cobra.Command {
	return &cobra.Command{Use: "task", Hidden: true, RunE: func(_ *cobra.Command, args []string) error {
		task, err := slurm.OpenTask(args)
		if err != nil {
			return err
		}
		if !supervisor.IsWorker() {
			limits := supervisor.Limits{Memory: supervisor.DefaultLimits().Memory} // Slurm keeps the time.
			if task.Script.LimitsMemory {
				limits.Memory = bytesize.Size(task.Script.MaxMemory)
			}
			return supervisor.Supervisor{Limits: limits, CleanUp: func(int) {}}.Run()
		}
		worker, err := supervisor.Attach()
		if err != nil {
			return err
		}
		return limited(worker, supervisor.Entry{}, func(ctx context.Context) error { return replay(ctx, task) })
	}}
}

// replay runs the script, without output or files, until the task's share is done.
func replay(ctx context.Context, task *slurm.Task) error {
	script, work := task.Script, &host.Task{Order: task.Order}
	entries, err := rundir.Open(script.Store)
	if err != nil {
		return err
	}
	copies := task.Folder.Copies()
	err = interp.New(interp.Options{
		Format: script.Format, Jobs: task.Jobs, Dir: script.Dir, DataDir: script.DataDir, Params: script.Params,
		Store: &host.Store{Entries: entries, Task: work}, Intercept: copies.OpenForTask, Tee: copies.Saved, Rehearsal: true,
		Screen: func() (columns, rows int) { return script.Columns, script.Rows },
	}).Run(ctx, script.Name, script.Source)
	if !work.Order.Share.Done {
		return cmp.Or(err, errors.New("the script ended before the task's study; has a file that it reads changed?"))
	}
	return task.Finish(work.Receipt)
}
