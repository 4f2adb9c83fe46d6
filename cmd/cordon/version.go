package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bundle"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/rundir"
	"github.com/cordon-sim/cordon/sim"
)

// version is stamped in by cmd/release.
var version string

// programVersion falls back on what the go command knows of the tag or commit.
func programVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func versionText() string {
	return fmt.Sprintf("cordon %s\nengine %d\nbundle format %d\nstore format %d\nbuilt with %s for %s/%s\n",
		programVersion(), sim.Version, bundle.Format, rundir.Format, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}

func newVersionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the versions of the program, its engine and its file formats",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			_, err := fmt.Print(versionText())
			return err
		},
	}
}
