package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bench"
	"github.com/cordon-sim/cordon/interp"
)

func newBenchCommand(f *flags) *cobra.Command {
	var options bench.Options
	var trial string
	command := &cobra.Command{
		Use:     "bench [WORKLOAD...]",
		Short:   "Time standard workloads beside a baseline loop",
		Long:    "Time standard workloads beside a baseline loop. The workloads are:\n  " + strings.Join(bench.Names(), "\n  "),
		Example: "  cordon bench textbook contained --rounds 5",
		RunE: func(command *cobra.Command, names []string) error {
			if options.Jobs = f.jobs; trial != "" {
				return bench.Trial(command.Context(), trial, options, os.Stdout)
			}
			if err := refuseFlags(command, "bench, whose workloads are fixed", "set", "data", "out", "timeout", "max-memory", "max-output"); err != nil {
				return err
			}
			return runBench(command.Context(), f, names, options)
		},
	}
	set := command.Flags()
	set.IntVar(&options.Rounds, "rounds", 3, "measure each workload `N` times, and print the medians")
	set.BoolVar(&options.Quick, "quick", false, "use a fiftieth of the people; the figures then mean little")
	set.StringVar(&trial, "trial", "", "measure one workload for a parent process")
	set.Lookup("trial").Hidden = true
	return command
}

func runBench(ctx context.Context, f *flags, names []string, options bench.Options) error {
	output, err := f.options()
	if err != nil {
		return err
	}
	if options.Rounds < 1 {
		return fmt.Errorf("--rounds %d: must be at least 1", options.Rounds)
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	launch := func(ctx context.Context, workload string) ([]byte, error) {
		child := exec.CommandContext(ctx, self, "bench", "--trial", workload,
			fmt.Sprint("--jobs=", options.Jobs), fmt.Sprint("--quick=", options.Quick))
		child.Stderr = os.Stderr
		return child.Output()
	}
	progress := io.Discard
	if term.IsTerminal(int(os.Stderr.Fd())) {
		progress = os.Stderr
	}
	table, err := bench.Run(ctx, names, options, launch, progress)
	if err != nil {
		return err
	}
	return interp.New(output).Eval(ctx, "print("+table+")")
}
