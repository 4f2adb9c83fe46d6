package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/cordon-sim/cordon/builtins/plain"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bundle"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/rundir"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
	"github.com/cordon-sim/cordon/sim"
)

func newPackCommand(f *flags) *cobra.Command {
	var target string
	command := &cobra.Command{
		Use:   "pack FILE -o BUNDLE.zip",
		Short: "Run a script, and bundle it so that others can run and verify it",
		Long: "pack runs a script, and writes one zip file with the script, all that it loaded and read,\n" +
			"its parameters and seeds, the version of cordon, and digests of what it printed and saved.",
		Example: "  cordon pack lockdown.star -o study.zip --set threshold=100",
		Args:    takesOne("script"),
		RunE: func(_ *cobra.Command, args []string) error {
			if target == "" {
				return errors.New("pack needs a name for the bundle; add -o study.zip")
			}
			if err := checkTarget(target, args[0]); err != nil {
				return fmt.Errorf("-o %s: %w", target, err)
			}
			for _, setting := range f.set {
				if !utf8.ValidString(setting) {
					return fmt.Errorf("--set %s: a bundle can hold only UTF-8 text", setting)
				}
			}
			return inWorker(f, args[0], false, func(worker *supervisor.Worker, options interp.Options) error {
				return limited(worker, supervisor.Entry{}, func(ctx context.Context) error { return pack(ctx, options, args[0], target) })
			})
		},
	}
	command.Flags().StringVarP(&target, "output", "o", "", "write the bundle to `FILE`, whose name ends in .zip")
	return command
}

// checkTarget finds a bad -o before the script spends any time.
func checkTarget(target, script string) error {
	if info, err := os.Stat(script); err == nil && isAt(target, info) {
		return errors.New("that is the script itself; name another file")
	}
	if !strings.EqualFold(filepath.Ext(target), bundleSuffix) {
		return errors.New("want a name that ends in .zip")
	}
	if info, err := os.Lstat(target); err == nil && !info.Mode().IsRegular() {
		return errors.New("that exists, and is not an ordinary file")
	}
	if err := checkFolder(filepath.Dir(target)); err != nil {
		return fmt.Errorf("its folder: %w", err)
	}
	return nil
}

func isAt(path string, file fs.FileInfo) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, file)
}

func pack(ctx context.Context, options interp.Options, path, target string) error {
	name, source, err := readScript(path)
	if err != nil {
		return err
	}
	if name = filepath.Base(name); path == "-" {
		name = "stdin" + scriptSuffix
	}
	packer, err := bundle.NewPacker(bundle.Manifest{
		Program: programVersion(), Engine: sim.Version, Script: name, TableFormat: options.Format, Set: options.Params,
	}, source)
	if err != nil {
		return err
	}
	output := bundle.NewOutput()
	// Behind a MultiWriter the session sees no terminal, and so does not fit tables to it.
	options.Stdout, options.Tee = io.MultiWriter(options.Stdout, output), output.Tee
	options.Rehearsal, options.NoteSettings = options.OutDir == "", true
	options.Intercept = func(path string, open opener) (fs.File, string, error) {
		if err := output.CheckInput(path); err != nil {
			return nil, "", err
		}
		return packer.Open(path, sparing(target, open))
	}
	session := interp.New(options)
	if err := session.Run(ctx, name, source); err != nil {
		return err
	}
	params, seeds := settingsOf(session)
	archive, err := packer.Finish(output, params, seeds)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	if err := rundir.WriteWhole(target, filepath.Dir(target), archive); err != nil {
		return fmt.Errorf("cannot write %s: %w", target, cmp.Or(errors.Unwrap(err), err))
	}
	fmt.Fprintln(os.Stderr, plain.Line(fmt.Sprintf("packed %s (%s); to check it: cordon verify %[1]s", target, bytesize.Size(len(archive)))))
	return nil
}

type opener = func(path string) (file fs.File, name string, err error)

// sparing refuses an input that the bundle would replace.
func sparing(target string, open opener) opener {
	return func(path string) (fs.File, string, error) {
		file, name, err := open(path)
		if err != nil {
			return nil, "", err
		}
		if info, err := file.Stat(); err == nil && isAt(target, info) {
			file.Close()
			return nil, "", fmt.Errorf("the bundle would replace %q; give -o another name", path)
		}
		return file, name, nil
	}
}

func settingsOf(session *interp.Session) (params []bundle.Param, seeds []bundle.Seed) {
	usedParams, usedSeeds := session.Settings()
	for _, param := range usedParams {
		params = append(params, bundle.Param(param))
	}
	for _, seed := range usedSeeds {
		seeds = append(seeds, bundle.Seed(seed))
	}
	return params, seeds
}
