package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// subcommands make the commands besides run.
var subcommands []func(*flags) *cobra.Command

func newRootCommand() *cobra.Command {
	var f flags
	root := &cobra.Command{
		Use:   "cordon",
		Short: "Simulate epidemics, and the policies against them",
		Long: "cordon runs epidemic scenarios written in Starlark, a dialect of Python.\n" +
			"Without a command it opens a prompt, or evaluates piped input.",
		Example:           "  cordon run lockdown.star --set threshold=100 --format csv",
		Args:              refuseUnknownCommand,
		RunE:              func(*cobra.Command, []string) error { return runREPL(&f) },
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	f.register(root)
	root.AddCommand(&cobra.Command{
		Use:   "run FILE",
		Short: "Run a script; FILE may be - for standard input",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return fmt.Errorf("run takes one script, but got %d; write cordon run FILE", len(args))
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error { return runScript(&f, args[0]) },
	})
	for _, newCommand := range subcommands {
		root.AddCommand(newCommand(&f))
	}
	return root
}

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if strings.HasSuffix(args[0], ".star") {
		return fmt.Errorf("to run a script, write cordon run %s", args[0])
	}
	var names []string
	for _, command := range root.Commands() {
		names = append(names, command.Name())
	}
	return suggest.Unknown("command", args[0], names)
}

func runScript(f *flags, path string) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	return supervise(f.timeout, func(ctx context.Context) error {
		name, source, err := readScript(path)
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
			err = pathErr.Err
		}
		if err != nil {
			return fmt.Errorf("cannot read %s: %w", name, err)
		}
		options.Dir = filepath.Dir(path)
		return interp.New(options).Run(ctx, name, source)
	})
}

func readScript(path string) (name string, source []byte, err error) {
	if path == "-" {
		source, err = io.ReadAll(os.Stdin)
		return interp.StdinName, source, err
	}
	source, err = os.ReadFile(path)
	return path, source, err
}
