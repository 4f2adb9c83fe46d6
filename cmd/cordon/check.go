package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/builtins/plain"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
)

func newCheckCommand(f *flags) *cobra.Command {
	return &cobra.Command{
		Use:   "check FILE...",
		Short: "Find mistakes in scripts without running them",
		Long: "check finds syntax errors, unknown names, failing loads and misspelt keywords,\n" +
			"in each script and in the files that it loads. It prints nothing if there are none.",
		RunE: func(_ *cobra.Command, paths []string) error {
			return supervised(f, "", false, func(worker *supervisor.Worker, _ *interp.Session) error {
				return limited(worker, supervisor.Entry{}, func(context.Context) error { return checkScripts(f, paths) })
			})
		},
	}
}

func checkScripts(f *flags, paths []string) error {
	if len(paths) == 0 {
		return errors.New("check takes one or more scripts; write cordon check FILE")
	}
	options, err := f.options()
	if err != nil {
		return err
	}
	var unreadable []error
	shown := map[string]bool{} // Several scripts may load one faulty file.
	for _, path := range paths {
		name, source, err := readScript(path)
		if err != nil {
			unreadable = append(unreadable, err)
			continue
		}
		options.Dir = scriptFolder(path)
		for _, fault := range interp.New(options).Check(name, source) {
			if message := plain.Message(fault); !shown[message] {
				shown[message] = true
				fmt.Fprintln(os.Stderr, message)
			}
		}
	}
	if len(unreadable) == 0 && len(shown) > 0 {
		return interp.ErrReported
	}
	return errors.Join(unreadable...)
}
