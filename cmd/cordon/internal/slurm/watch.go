package slurm

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/cordon-sim/cordon/builtins/host"
)

const (
	// The pause between looks grows with the wait, to spare Slurm's controller.
	shortestPause, longestPause = 250 * time.Millisecond, 30 * time.Second
	// patience outlasts a restart of the controller.
	patience = 10 * time.Minute
	// noteEvery spaces the lines of progress, which a log file gets too.
	noteEvery = 30 * time.Second
)

// watch follows the tasks of one order, through all its rounds.
type watch struct {
	folder Folder
	host   *host.Host
	total  int

	lastNote string
	notedAt  time.Time
}

// wait returns the receipts of a round, by task, when no more can come.
func (w *watch) wait(ctx context.Context, round, tasks int) (map[int]host.Receipt, error) {
	receipts := map[int]host.Receipt{}
	began, answered := time.Now(), time.Now()
	for {
		select {
		case <-ctx.Done():
			return nil, context.Cause(ctx)
		case <-time.After(min(max(time.Since(began)/10, shortestPause), longestPause)):
		}
		// The queue is read first, so that a task that has left it has had its say.
		queue, err := call(ctx, "squeue", "--noheader", "--all", "--array", "--name="+w.folder.jobName(), "--format=%T")
		if err == nil {
			answered = time.Now()
		} else if ctx.Err() != nil || time.Since(answered) > patience {
			return nil, err
		}
		w.collect(round, tasks, receipts)
		states, done := strings.Fields(queue), w.total-tasks+len(receipts)
		w.host.Progress("slurm", done, w.total)
		if len(receipts) == tasks || err == nil && len(states) == 0 {
			return receipts, nil
		}
		if err != nil {
			w.note(fmt.Sprintf("slurm: still waiting, though %v", err))
		} else if time.Since(began) > noteEvery/6 {
			w.note(fmt.Sprintf("slurm: %d of %s done, %d running, %d queued",
				done, count(w.total, "task"), strings.Count(queue, "RUNNING"), strings.Count(queue, "PENDING")))
		}
	}
}

// collect lists the folder, which a network file system answers afresh.
func (w *watch) collect(round, tasks int, receipts map[int]host.Receipt) {
	files, _ := os.ReadDir(string(w.folder)) // A receipt that cannot be read counts as a failed task.
	present := map[string]bool{}
	for _, file := range files {
		present[file.Name()] = true
	}
	for task := range tasks {
		receipt, known := receipts[task]
		if name := receiptFile(round, task); !known && present[name] && w.folder.load(name, &receipt) == nil {
			receipts[task] = receipt
		}
	}
}

func (w *watch) note(text string) {
	if text != w.lastNote && time.Since(w.notedAt) > noteEvery {
		w.lastNote, w.notedAt = text, time.Now()
		w.host.Note(text)
	}
}
