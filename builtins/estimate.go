package builtins

import (
	"context"
	"fmt"
	"time"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
)

// bytesPerSweptRun is what a sweep keeps of a run, and of its point.
const bytesPerSweptRun = 1000

// affordSweep looks at a grid's size before anything is made of it.
func affordSweep(h *host.Host, grid starlark.Value, runs int) error {
	points := float64(max(starlark.Len(grid), 0))
	if axes, ok := grid.(*starlark.Dict); ok {
		points = 1
		for _, axis := range axes.Items() {
			if axis[1].Type() != "string" {
				points *= float64(max(starlark.Len(axis[1]), 1))
			}
		}
	}
	work, total := fmt.Sprintf("a sweep of %.15g points with %s each", points, count(runs, "run", "runs")), points*float64(runs)
	if err := h.Afford(work, total*bytesPerSweptRun); err != nil || total <= mostRuns {
		return err
	}
	return &host.LimitError{Message: fmt.Sprintf("%s is more than %d runs; it would need about %s, and %s of a core even at 10 ms a run; "+
		"use a coarser grid", work, mostRuns, host.Bytes(total*bytesPerSweptRun), duration(total/100))}
}

// paced returns a host that stops some runs after their first second if they
// are plainly not going to finish within the time limit.
func paced(h host.Host, runs int) (own host.Host, release func()) {
	// The margin allows for first runs that are slower than the rest.
	const margin = 5
	deadline, limited := h.Context.Deadline()
	if !limited {
		return h, func() {}
	}
	ctx, cancel := context.WithCancelCause(h.Context)
	start, show := time.Now(), h.Progress
	h.Context, h.Progress = ctx, func(label string, done, total int) {
		show(label, done, total)
		if spent := time.Since(start).Seconds(); spent > 1 && done*runs >= total*h.Jobs && done < total {
			if needed, allowed := spent*float64(total)/float64(done), deadline.Sub(start).Seconds(); needed > margin*allowed {
				cancel(&host.LimitError{Message: fmt.Sprintf("%d runs would take about %s, but the time limit leaves %s; ask for less, or raise --timeout",
					runs, duration(needed), duration(allowed))})
			}
		}
	}
	return h, func() { cancel(nil) }
}

func duration(seconds float64) string {
	switch {
	case seconds < 120:
		return fmt.Sprintf("%.0f seconds", seconds)
	case seconds < 7200:
		return fmt.Sprintf("%.0f minutes", seconds/60)
	case seconds < 48*3600:
		return fmt.Sprintf("%.0f hours", seconds/3600)
	}
	return fmt.Sprintf("%.0f days", seconds/86400)
}
