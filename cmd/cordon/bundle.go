package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/plain"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bundle"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim"
)

const bundleSuffix = ".zip"

// isBundle goes by content as well, since mail and archives rename files.
func isBundle(path string) bool {
	if strings.EqualFold(filepath.Ext(path), bundleSuffix) {
		return true
	}
	file, _, err := openOrdinary(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var magic [4]byte
	_, err = file.ReadAt(magic[:], 0)
	return err == nil && path != "-" && string(magic[:]) == "PK\x03\x04"
}

// openOrdinary looks first, as opening a pipe would block or use it up.
func openOrdinary(path string) (file *os.File, size int64, err error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, 0, errors.Unwrap(err)
	}
	if !info.Mode().IsRegular() {
		return nil, 0, errors.New("want an ordinary file")
	}
	file, err = os.Open(path)
	return file, info.Size(), errors.Unwrap(err)
}

// openBundle reads a bundle, and makes it all that a session with options can read.
func openBundle(path string, options *interp.Options) (*bundle.Bundle, error) {
	file, size, err := openOrdinary(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", path, err)
	}
	defer file.Close()
	b, err := bundle.Read(file, size)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if b.Engine != sim.Version {
		warn("the bundle was packed with engine %d, and this cordon has engine %d, so results may differ; for the same ones, use cordon %.60s",
			b.Engine, sim.Version, b.Program)
	}
	if foreign := b.ForeignLibrary(); len(foreign) > 0 {
		warn("the bundle runs its own copy of %.200s, which is not the same as this cordon's", strings.Join(foreign, ", "))
	}
	params := map[string]string{}
	maps.Copy(params, b.Set)
	maps.Copy(params, options.Params)
	options.Params, options.Format, options.Intercept = params, b.TableFormat, b.Open
	options.Rehearsal = options.OutDir == ""
	return b, nil
}

func warn(format string, args ...any) {
	fmt.Fprintln(os.Stderr, "warning:", plain.Line(fmt.Sprintf(format, args...)))
}

func runBundle(f *flags, command *cobra.Command, path string) error {
	if err := refuseFlags(command, "a bundle, which reads nothing but itself; to change its data or use a cluster, unzip it",
		"data", "slurm", "sbatch", "tasks"); err != nil {
		return err
	}
	return inWorker(f, "", false, func(worker *supervisor.Worker, options interp.Options) error {
		var b *bundle.Bundle
		var session *interp.Session
		outcome := limited(worker, supervisor.Entry{}, func(ctx context.Context) (err error) {
			if b, err = openBundle(path, &options); err != nil {
				return err
			}
			if command.Flags().Changed("format") {
				options.Format = host.Format(f.format)
			}
			if options.Rehearsal {
				once := sync.OnceFunc(func() { warn("the files that the script writes are not kept; to keep them, add --out DIR") })
				options.Tee = func(string) io.Writer {
					once()
					return io.Discard
				}
			}
			session = interp.New(options)
			return session.Run(ctx, b.Script, b.Source())
		})
		if f.report == "" || session == nil {
			return outcome
		}
		return withReportFailure(outcome, session.SaveReport(f.report, b.Script, b.Source(), outcome))
	})
}
