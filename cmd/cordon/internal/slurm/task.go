package slurm

import (
	"errors"
	"fmt"
	"os"
	"strconv"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/sim"
)

// Script is all that a task needs to replay a script. Its paths are absolute.
type Script struct {
	Name                string
	Source              []byte
	Dir, DataDir, Store string
	Params              map[string]string
	Format              host.Format
	// Columns and Rows are those of the user's terminal, for rules that print tables.
	Columns, Rows int
	// MaxMemory holds only if LimitsMemory. Otherwise the limit is the node's default.
	MaxMemory    int64
	LimitsMemory bool
}

// round is one attempt at some orders, with a task for each.
type round struct {
	Engine int
	Script Script
	Orders []host.Order
}

func roundFile(round int) string         { return fmt.Sprintf("round-%d", round) }
func receiptFile(round, task int) string { return fmt.Sprintf("receipt-%d-%d", round, task) }

// Task is one element of a job array, as it sees itself.
type Task struct {
	Folder Folder
	Script Script
	Order  host.Order
	// Jobs is how many cores Slurm has given it.
	Jobs         int
	round, index int
}

// OpenTask takes the arguments with which a task was started.
func OpenTask(args []string) (*Task, error) {
	errMisused := errors.New("task is for cordon's own use; write cordon run FILE --slurm --store DIR")
	if len(args) != 3 {
		return nil, errMisused
	}
	t := &Task{Folder: Folder(args[0]), Jobs: 1}
	var offset int
	if _, err := fmt.Sscan(args[1]+" "+args[2]+" "+os.Getenv("SLURM_ARRAY_TASK_ID"), &t.round, &offset, &t.index); err != nil {
		return nil, errMisused
	}
	var r round
	if err := t.Folder.load(roundFile(t.round), &r); err != nil {
		return nil, fmt.Errorf("cannot read the task's order: %w; the store must be on a file system that all nodes share", err)
	}
	if t.index += offset; t.index < 0 || t.index >= len(r.Orders) {
		return nil, errMisused
	}
	if r.Engine != sim.Version {
		return nil, errors.New("cordon has been replaced by another version since the task was sent; run the command again")
	}
	if cores, err := strconv.Atoi(os.Getenv("SLURM_CPUS_PER_TASK")); err == nil {
		t.Jobs = max(cores, 1)
	}
	t.Script, t.Order = r.Script, r.Orders[t.index]
	return t, nil
}

// Finish reports the task as done.
func (t *Task) Finish(receipt host.Receipt) error {
	return t.Folder.save(receiptFile(t.round, t.index), receipt)
}
