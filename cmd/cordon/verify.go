package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/plain"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bundle"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim"
)

const differencesShown = 10

func newVerifyCommand(f *flags) *cobra.Command {
	return &cobra.Command{
		Use:   "verify BUNDLE.zip",
		Short: "Run a bundle again, and say whether its output is the same",
		Long: "verify runs a bundle as it was packed, and compares what it prints and saves with the record.\n" +
			"It exits with 0 only if all is the same, and otherwise says what differs. It writes no files.",
		Example: "  cordon verify study.zip",
		Args:    takesOne("bundle"),
		RunE: func(command *cobra.Command, args []string) error {
			if err := refuseFlags(command, "verify, which computes everything just as it was packed; use cordon run",
				"set", "format", "data", "out", "store"); err != nil {
				return err
			}
			if strings.HasSuffix(args[0], scriptSuffix) {
				return fmt.Errorf("verify takes a bundle; to make one, write cordon pack %s -o study.zip", args[0])
			}
			return inWorker(f, "", false, func(worker *supervisor.Worker, options interp.Options) error {
				return limited(worker, supervisor.Entry{}, func(ctx context.Context) error { return verify(ctx, options, args[0]) })
			})
		},
	}
}

func verify(ctx context.Context, options interp.Options, path string) error {
	b, err := openBundle(path, &options)
	if err != nil {
		return err
	}
	output := bundle.NewOutput()
	options.Stdout, options.Tee, options.NoteSettings = output, output.Tee, true
	session := interp.New(options)
	err = session.Run(ctx, b.Script, b.Source())
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if _, atLimit := errors.AsType[*host.LimitError](err); atLimit {
		return err
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, plain.Message(err))
		return mismatch(path, b, []string{"the script failed this time"})
	}
	if differences := b.Differences(output); len(differences) > 0 {
		return mismatch(path, b, differences)
	}
	params, seeds := settingsOf(session)
	if !slices.Equal(seeds, b.Seeds) || slices.ContainsFunc(b.Params, func(p bundle.Param) bool { return !slices.Contains(params, p) }) {
		warn("the manifest lists parameters or seeds that the script did not use; go by the script")
	}
	_, err = fmt.Printf("%s matches: %s printed, %s saved\n", plain.Line(path), count(b.Printed.Size, "byte"), count(int64(len(b.Saved)), "file"))
	return err
}

func mismatch(path string, b *bundle.Bundle, differences []string) error {
	fmt.Println(plain.Line(path), "does not match")
	for _, difference := range differences[:min(len(differences), differencesShown)] {
		fmt.Println(plain.Text(difference))
	}
	if more := len(differences) - differencesShown; more > 0 {
		fmt.Printf("and %s\n", count(int64(more), "more file"))
	}
	fmt.Printf("It was packed by cordon %.60s with engine %d; this is cordon %s with engine %d.\n",
		plain.Line(b.Program), b.Engine, programVersion(), sim.Version)
	return &supervisor.Stop{ExitCode: exitScript}
}

func count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
