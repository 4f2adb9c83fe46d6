// Package bench times fixed workloads beside a baseline loop, so that figures from
// different machines can be compared.
package bench

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
)

// Options say how much to measure.
type Options struct {
	// Rounds is how often each workload is measured; at least 1.
	Rounds int
	// Jobs is how many cores the parallel workloads use.
	Jobs int
	// Quick shrinks every population, to try the command rather than the machine.
	Quick bool
}

func (o Options) size(w workload) int {
	if o.Quick {
		return w.people / 50
	}
	return w.people
}

// A Launcher calls Trial in a new process, and returns what that wrote.
type Launcher func(ctx context.Context, workload string) ([]byte, error)

// A reading is a sample, with the CPU time of the baseline just before and after it.
type reading struct {
	sample
	floor float64
}

// Run measures the named workloads, or all, and returns a Starlark expression for
// the table of their medians. Each round visits every workload, with the baseline
// in between, so that a busy spell of the machine slows both sides of a ratio.
func Run(ctx context.Context, names []string, options Options, launch Launcher, progress io.Writer) (string, error) {
	chosen, err := choose(names)
	if err != nil {
		return "", err
	}
	measure := func(w workload) (s sample, err error) {
		output, err := launch(ctx, w.name)
		if err == nil {
			err = json.Unmarshal(output, &s)
		}
		if err != nil {
			return s, fmt.Errorf("workload %s: %w", w.name, err)
		}
		return s, nil
	}
	readings := map[string][]reading{}
	measureFloor := func() (float64, error) {
		s, err := measure(floor)
		readings[floor.name] = append(readings[floor.name], reading{s, s.CPU})
		return s.CPU, err
	}
	for round := range options.Rounds {
		before, err := measureFloor()
		if err != nil {
			return "", err
		}
		for _, w := range chosen {
			fmt.Fprintf(progress, "round %d of %d: %s\n", round+1, options.Rounds, w.name)
			s, err := measure(w)
			if err != nil {
				return "", err
			}
			after, err := measureFloor()
			if err != nil {
				return "", err
			}
			readings[w.name] = append(readings[w.name], reading{s, (before + after) / 2})
			before = after
		}
	}
	return tabulate(append([]workload{floor}, chosen...), readings), nil
}
