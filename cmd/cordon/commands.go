package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/sim/suggest"
)

func newRootCommand() *cobra.Command {
	var f flags
	var script string
	root := &cobra.Command{
		Use:   "cordon",
		Short: "Simulate epidemics, and the policies against them",
		Long: "cordon runs epidemic scenarios written in Starlark, a dialect of Python.\n" +
			"Without a command it opens a prompt, or evaluates piped input.",
		Example:           "  cordon run lockdown.star --set threshold=100 --format csv",
		Args:              refuseUnknownCommand,
		RunE:              func(*cobra.Command, []string) error { return runREPL(&f, script) },
		PersistentPreRunE: refuseEmptyPaths,
		Version:           versionText(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	f.register(root)
	root.Flags().StringVarP(&script, "interactive", "i", "", "run the script `FILE`, and stay at the prompt")
	root.AddCommand(newRunCommand(&f), newCheckCommand(&f), newPackCommand(&f), newVerifyCommand(&f), newDocCommand(),
		newExamplesCommand(), newBenchCommand(&f), newVersionCommand(), newCompletionCommand(), newTaskCommand())
	root.SetVersionTemplate("{{.Version}}")
	teachCompletion(root)
	return root
}

func newRunCommand(f *flags) *cobra.Command {
	run := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a script or a bundle; FILE may be - for standard input",
		Args:  takesOne("script"),
		RunE: func(command *cobra.Command, args []string) error {
			if isBundle(args[0]) {
				return runBundle(f, command, args[0])
			}
			if err := f.checkCluster(command.Flags()); err != nil {
				return err
			}
			return runScript(f, args[0])
		},
	}
	f.cluster.register(run.Flags())
	run.Flags().StringVar(&f.report, "report", "", "also write the script, its settings and its output to the HTML page `FILE`")
	return run
}

func takesOne(what string) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one %s, but got %d; write cordon %s", command.Name(), what, len(args), command.Use)
		}
		return nil
	}
}

func refuseUnknownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if strings.HasSuffix(args[0], scriptSuffix) || strings.HasSuffix(args[0], bundleSuffix) {
		return fmt.Errorf("to run a script, write cordon run %s", args[0])
	}
	var names []string
	for _, command := range root.Commands() {
		if !command.Hidden {
			names = append(names, command.Name())
		}
	}
	return suggest.Unknown("command", args[0], names)
}
