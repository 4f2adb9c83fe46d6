package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/sim"
	"github.com/cordon-sim/cordon/sim/study"
)

// attempts is how often a task is tried.
const attempts = 3

// batchScript is the only shell code there is. All else comes as its arguments.
const batchScript = "#!/bin/sh\nexec \"$@\"\n"

// Campaign is a host.Cluster: all that one command sends to Slurm.
type Campaign struct {
	Folder Folder
	Script Script
	// Command starts a task, given three more arguments for OpenTask.
	Command []string
	// Options are the user's, for sbatch.
	Options []string
	// Tasks is the most that an order is divided among.
	Tasks int

	arraySize int
	rounds    int
}

// Compute implements host.Cluster.
func (c *Campaign) Compute(ctx context.Context, order host.Order, h *host.Host) (total host.Receipt, err error) {
	c.Script.Columns, c.Script.Rows = h.Screen()
	orders, runs := divide(order, c.Tasks)
	h.Note(fmt.Sprintf("slurm: sending %s as %s, named %s", count(runs, "run"), count(len(orders), "task"), c.Folder.jobName()))
	w := &watch{folder: c.Folder, host: h, total: len(orders)}
	for attempt := 1; ; attempt++ {
		if err := c.submit(ctx, orders); err != nil {
			return total, err
		}
		receipts, err := w.wait(ctx, c.rounds, len(orders))
		if err != nil {
			return total, err
		}
		var failed []host.Order
		var lastWords string
		for task, order := range orders {
			if receipt, ok := receipts[task]; ok {
				total.Computed, total.Unkept = total.Computed+receipt.Computed, append(total.Unkept, receipt.Unkept...)
			} else if failed = append(failed, order); lastWords == "" {
				lastWords = c.lastWords(task)
			}
		}
		if orders = failed; len(failed) == 0 {
			return total, nil
		}
		if lastWords == "" {
			lastWords = "no log says why; was it killed, or can the nodes not reach the store?"
		}
		if attempt == attempts {
			return total, fmt.Errorf("%s failed %d times on Slurm. Finished runs are in the store, so mend this and run the same command again: %s",
				count(len(failed), "task"), attempts, lastWords)
		}
		h.Note(fmt.Sprintf("slurm: %s failed, trying again: %s", count(len(failed), "task"), lastWords))
	}
}

// submit begins a round, with as few arrays as Slurm allows.
func (c *Campaign) submit(ctx context.Context, orders []host.Order) (err error) {
	if c.rounds++; c.arraySize == 0 {
		if c.arraySize, err = largestArray(ctx); err != nil {
			return err
		}
		if err := c.Folder.write(batchFile, []byte(batchScript)); err != nil {
			return err
		}
	}
	if err := c.Folder.save(roundFile(c.rounds), round{sim.Version, c.Script, orders}); err != nil {
		return err
	}
	for offset := 0; offset < len(orders); offset += c.arraySize {
		// Slurm reads the whole path of a log as a pattern.
		log := filepath.Join(strings.ReplaceAll(string(c.Folder), "%", "%%"), c.logFile(offset, "%a"))
		own := []string{
			"--parsable", // A user's option that lacks its value takes this, and not the name.
			"--job-name=" + c.Folder.jobName(), fmt.Sprintf("--array=0-%d", min(c.arraySize, len(orders)-offset)-1),
			"--chdir=" + string(c.Folder), "--output=" + log, "--error=" + log, c.Folder.file(batchFile),
		}
		task := []string{string(c.Folder), strconv.Itoa(c.rounds), strconv.Itoa(offset)}
		if _, err := call(ctx, "sbatch", slices.Concat(c.Options, own, c.Command, task)...); err != nil {
			return fmt.Errorf("%w; check the --sbatch options, and lower --tasks if the queue is limited", err)
		}
	}
	return nil
}

func (c *Campaign) logFile(offset int, index string) string {
	return fmt.Sprintf("log-%d-%d-%s", c.rounds, offset, index)
}

// lastWords returns the end of the log of a task of this round, if it has one.
func (c *Campaign) lastWords(task int) string {
	const most = 600
	index := task % c.arraySize
	log, _ := os.ReadFile(c.Folder.file(c.logFile(task-index, strconv.Itoa(index))))
	return strings.TrimSpace(string(log[max(len(log)-most, 0):]))
}

// divide cuts an order into nearly equal ones. Neighbouring runs stay together,
// since they share a scenario.
func divide(order host.Order, most int) (orders []host.Order, runs int) {
	spans := slices.Clone(order.Share.Runs)
	for _, span := range spans {
		runs += span.End - span.First
	}
	tasks := min(most, runs)
	for task := range tasks {
		order.Share.Runs = nil
		for wanted := (runs + task) / tasks; wanted > 0; {
			span := &spans[0]
			taken := min(wanted, span.End-span.First)
			order.Share.Runs = append(order.Share.Runs, study.Span{First: span.First, End: span.First + taken})
			if wanted, span.First = wanted-taken, span.First+taken; span.First == span.End {
				spans = spans[1:]
			}
		}
		orders = append(orders, order)
	}
	return orders, runs
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
