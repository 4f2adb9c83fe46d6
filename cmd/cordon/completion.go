package main

import (
	_ "embed"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bench"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var shells = []string{"bash", "zsh", "fish", "powershell"}

//go:embed completion.bash
var bashFallbacks string

func newCompletionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "completion SHELL",
		Short: "Print the script with which bash, zsh, fish or powershell completes commands",
		Example: "  source <(cordon completion bash)                                # in ~/.bashrc\n" +
			"  source <(cordon completion zsh)                                 # in ~/.zshrc, after compinit\n" +
			"  cordon completion fish | source                                 # in config.fish\n" +
			"  cordon completion powershell | Out-String | Invoke-Expression   # in $PROFILE",
		Args: takesOne("of " + strings.Join(shells, ", ")),
		RunE: func(command *cobra.Command, args []string) error {
			root := command.Root()
			switch args[0] {
			case "bash":
				return printBashCompletion(root)
			case "zsh":
				return root.GenZshCompletion(os.Stdout)
			case "fish":
				return root.GenFishCompletion(os.Stdout, true)
			case "powershell":
				return root.GenPowerShellCompletionWithDesc(os.Stdout)
			}
			return suggest.Unknown("shell", args[0], shells)
		},
	}
}

// printBashCompletion frees cobra's script from the bash-completion package, which
// many clusters and containers lack.
func printBashCompletion(root *cobra.Command) error {
	var script strings.Builder
	if err := root.GenBashCompletionV2(&script, true); err != nil {
		return err
	}
	_, err := fmt.Print(strings.ReplaceAll(script.String(), "_filedir", "__cordon_filedir"), bashFallbacks)
	return err
}

// teachCompletion says what each argument and flag takes.
func teachCompletion(root *cobra.Command) {
	scripts, bundles := filesEndingIn("star"), filesEndingIn("zip")
	folders := cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)
	arguments := map[string]cobra.CompletionFunc{
		"run":        inTurn(filesEndingIn("star", "zip")),
		"check":      scripts,
		"pack":       inTurn(scripts),
		"verify":     inTurn(bundles),
		"doc":        inTurn(oneOf(docNames)),
		"examples":   inTurn(oneOf(exampleNames), folders),
		"bench":      oneOf(bench.Names),
		"completion": inTurn(oneOf(func() []string { return shells })),
	}
	values := map[string]cobra.CompletionFunc{
		"format": oneOf(func() []string { return formats }),
		"data":   folders, "out": folders, "store": folders,
		"interactive": scripts, "output": bundles, "report": filesEndingIn("html", "htm"),
	}
	root.CompletionOptions.SetDefaultShellCompDirective(cobra.ShellCompDirectiveNoFileComp)
	for _, command := range append(slices.Clone(root.Commands()), root) {
		command.ValidArgsFunction = arguments[command.Name()]
		for name, complete := range values {
			// That fails where a command lacks the flag or inherits it, which is as it should be.
			_ = command.RegisterFlagCompletionFunc(name, complete)
		}
	}
}

func filesEndingIn(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// oneOf takes a function, so that other commands do not pay for the list.
func oneOf(names func() []string) cobra.CompletionFunc {
	return func(_ *cobra.Command, earlier []string, typed string) (matches []string, _ cobra.ShellCompDirective) {
		for _, name := range names() {
			if strings.HasPrefix(name, typed) && !slices.Contains(earlier, name) {
				matches = append(matches, name)
			}
		}
		return matches, cobra.ShellCompDirectiveNoFileComp
	}
}

// inTurn completes each argument in its own way, and none beyond those.
func inTurn(ways ...cobra.CompletionFunc) cobra.CompletionFunc {
	return func(command *cobra.Command, earlier []string, typed string) ([]string, cobra.ShellCompDirective) {
		if len(earlier) >= len(ways) {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return ways[len(earlier)](command, earlier, typed)
	}
}

func docNames() []string {
	names, _ := interp.DocNames() // A key press is no place for an error.
	return names
}

func exampleNames() []string {
	all, _ := readExamples()
	return all.names()
}
