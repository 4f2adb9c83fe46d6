package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim/suggest"
)

var formats = []string{string(host.Table), string(host.CSV), string(host.JSON), string(host.Markdown)}

// flags apply to every command.
type flags struct {
	set       []string
	format    string
	data, out string
	report    string // only for run
	store     string
	cluster   clusterFlags // only for run
	jobs      int
	limits    supervisor.Limits
}

func (f *flags) register(root *cobra.Command) {
	set := root.PersistentFlags()
	set.StringArrayVar(&f.set, "set", nil, "give param(NAME, default) a value, as `NAME=VALUE`; may be repeated")
	set.StringVar(&f.format, "format", string(host.Table), "print tables in this `FORMAT`: table, csv, json or markdown")
	set.StringVar(&f.data, "data", "", "let the script read `DIR`, besides its own folder")
	set.StringVar(&f.out, "out", "", "let the script write to `DIR`, and nowhere else")
	set.StringVar(&f.store, "store", "", "keep finished runs in `DIR`, and compute only those that are not there")
	set.IntVar(&f.jobs, "jobs", runtime.GOMAXPROCS(0), "use `N` cores")
	registerLimits(set, &f.limits)
	root.SetFlagErrorFunc(suggestFlag)
}

func suggestFlag(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return fmt.Errorf("%w; see cordon --help", err)
	}
	var names []string
	command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, "--"+flag.Name) })
	return suggest.Unknown("flag", "--"+unknown.GetSpecifiedName(), names)
}

// refuseFlags fails if the user gave one of the named flags.
func refuseFlags(command *cobra.Command, to string, names ...string) error {
	for _, name := range names {
		if command.Flags().Changed(name) {
			return fmt.Errorf("--%s does not apply to %s", name, to)
		}
	}
	return nil
}

// refuseEmptyPaths catches an unset shell variable, with which a long study would keep nothing.
func refuseEmptyPaths(command *cobra.Command, _ []string) error {
	for _, name := range []string{"data", "out", "store", "report"} {
		if flag := command.Flags().Lookup(name); flag != nil && flag.Changed && flag.Value.String() == "" {
			return fmt.Errorf("--%s is empty; give it a path, or leave it out", name)
		}
	}
	return nil
}

// options checks the flags, and turns them into the options of a session.
func (f *flags) options() (interp.Options, error) {
	params, err := parseParams(f.set)
	if err == nil {
		err = f.check()
	}
	// Populations are built on as many threads as the process may use.
	if err == nil && f.jobs < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(f.jobs)
	}
	return interp.Options{
		Stdout: os.Stdout, Stderr: os.Stderr,
		Format: host.Format(f.format), Jobs: f.jobs, DataDir: f.data, OutDir: f.out, Params: params,
		MaxMemory: int64(f.limits.Memory), Report: f.report != "",
	}, err
}

func (f *flags) check() error {
	switch {
	case !slices.Contains(formats, f.format):
		return fmt.Errorf("--format: %w", suggest.Unknown("format", f.format, formats))
	case f.jobs < 1:
		return fmt.Errorf("--jobs %d: must be at least 1", f.jobs)
	}
	if err := checkReport(f.report); err != nil {
		return fmt.Errorf("--report %s: %w", f.report, err)
	}
	if err := checkFolder(f.data); err != nil {
		return fmt.Errorf("--data %s: %w", f.data, err)
	}
	if err := checkFolder(f.out); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("--out %s: %w", f.out, err)
	}
	if err := checkFolder(f.store); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("--store %s: %w", f.store, err)
	}
	return nil
}

func checkFolder(path string) error {
	if path == "" {
		return nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return errors.Unwrap(err)
	}
	if !info.IsDir() {
		return errors.New("want a folder, not a file")
	}
	return nil
}

func parseParams(settings []string) (map[string]string, error) {
	params := map[string]string{}
	for _, setting := range settings {
		name, value, ok := strings.Cut(setting, "=")
		if name = strings.TrimSpace(name); !ok || name == "" {
			return nil, fmt.Errorf("--set %s: want NAME=VALUE", setting)
		}
		params[name] = value
	}
	return params, nil
}
