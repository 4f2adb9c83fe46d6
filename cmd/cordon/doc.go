package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/cordon-sim/cordon/interp"
)

func newDocCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "doc [NAME]",
		Short:   "Explain a function, or list them all",
		Example: "  cordon doc trigger",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			width, _, _ := term.GetSize(int(os.Stdout.Fd())) // Without a terminal, Doc chooses.
			text, err := interp.Doc(strings.Join(args, ""), max(width, 0))
			if err == nil {
				_, err = fmt.Print(text)
			}
			return err
		},
	}
}
