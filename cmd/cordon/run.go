package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/rundir"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
)

// supervised calls work in a worker process, with a session for the script at
// path, if any. The worker gets here too, by the same arguments.
func supervised(f *flags, path string, prompt bool, work func(*supervisor.Worker, *interp.Session) error) error {
	return inWorker(f, path, prompt, func(worker *supervisor.Worker, options interp.Options) error {
		return work(worker, interp.New(options))
	})
}

// inWorker is supervised for work that has more to say about its session.
func inWorker(f *flags, path string, prompt bool, work func(*supervisor.Worker, interp.Options) error) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	if f.store != "" {
		entries, err := rundir.Open(f.store)
		if err != nil {
			return fmt.Errorf("--store %s: %w", f.store, err)
		}
		options.Store = &host.Store{Entries: entries}
	}
	if !supervisor.IsWorker() {
		if f.cluster.wanted {
			end, err := f.beginCampaign()
			if err != nil {
				return err
			}
			defer end()
		}
		cleanUp := func(pid int) {
			if interp.RemoveDrafts(f.out, pid); f.report != "" {
				interp.RemoveDrafts(filepath.Dir(f.report), pid)
			}
		}
		return supervisor.Supervisor{Limits: f.limits, Prompt: prompt, CleanUp: cleanUp}.Run()
	}
	worker, err := supervisor.Attach()
	if err != nil {
		return err
	}
	options.Stdout, options.Stderr, options.Meter = os.Stdout, os.Stderr, worker.Meter
	options.Dir = scriptFolder(path)
	if f.cluster.wanted {
		if err := f.joinCampaign(&options); err != nil {
			return err
		}
	}
	return work(worker, options)
}

// limited does work as one entry.
func limited(worker *supervisor.Worker, entry supervisor.Entry, work func(context.Context) error) error {
	ctx, cancel := worker.NewContext()
	defer cancel()
	worker.Begin(entry)
	return worker.End(work(ctx))
}

func runScript(f *flags, path string) error {
	return supervised(f, path, false, func(worker *supervisor.Worker, session *interp.Session) error {
		var name string
		var source []byte
		var unread error
		outcome := limited(worker, supervisor.Entry{}, func(ctx context.Context) error {
			if name, source, unread = readScript(path); unread != nil {
				return unread
			}
			if campaign := f.cluster.campaign; campaign != nil {
				campaign.Script.Name, campaign.Script.Source = name, source
			}
			return session.Run(ctx, name, source)
		})
		if f.report == "" || unread != nil {
			return outcome
		}
		return withReportFailure(outcome, session.SaveReport(f.report, name, source, outcome))
	})
}

func runFile(ctx context.Context, session *interp.Session, path string) error {
	name, source, err := readScript(path)
	if err != nil {
		return err
	}
	return session.Run(ctx, name, source)
}

func readScript(path string) (name string, source []byte, err error) {
	if isBundle(path) {
		return path, nil, fmt.Errorf("%s is a bundle, and not a script; write cordon run %[1]s or cordon verify %[1]s", path)
	}
	if name = path; path == "-" {
		name = interp.StdinName
		source, err = io.ReadAll(os.Stdin)
	} else {
		source, err = os.ReadFile(path)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = fmt.Errorf("cannot read %s: %w%s", name, pathErr.Err, exampleHint(path, pathErr))
	}
	return name, source, err
}

// scriptFolder is the working directory for a script that is no ordinary file, so
// that /dev/stdin does not open /dev to it.
func scriptFolder(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || path == "/dev/stdin" {
		return "."
	}
	return filepath.Dir(path)
}
