package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/term"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/supervisor"
	"github.com/cordon-sim/cordon/interp"
)

const banner = "cordon: epidemics in a dialect of Python. help() explains; Ctrl-D leaves."

// runREPL first runs the script at path, unless that is "".
func runREPL(f *flags, path string) error {
	if path == "-" {
		return errors.New("-i needs a file, since entries come from standard input")
	}
	prompt := term.IsTerminal(int(os.Stdin.Fd())) && term.IsTerminal(int(os.Stdout.Fd()))
	return supervised(f, path, prompt, func(worker *supervisor.Worker, session *interp.Session) error {
		if prompt {
			return runPrompt(worker, session, path)
		}
		return limited(worker, supervisor.Entry{}, func(ctx context.Context) error { return runPiped(ctx, session, path) })
	})
}

func runPiped(ctx context.Context, session *interp.Session, path string) error {
	var failed error
	if path != "" {
		err := runFile(ctx, session, path)
		if _, isFault := errors.AsType[*interp.Error](err); isFault {
			failed = &supervisor.Stop{ExitCode: report(err)}
		} else if err != nil {
			return err
		}
	}
	if err := session.Pipe(ctx, os.Stdin); err != nil {
		return err
	}
	return failed
}

func runPrompt(worker *supervisor.Worker, session *interp.Session, path string) error {
	if worker.Restarted {
		restore(worker, session, path)
	} else if err := greet(worker, session, path); err != nil {
		return err
	}
	return session.Prompt(interp.PromptOptions{
		HistoryFile: historyFile(),
		NewContext:  worker.NewContext,
		Began:       func(entry string) { worker.Begin(supervisor.Entry{Source: entry}) },
		Ended: func(outcome error) {
			if err := worker.End(outcome); err != nil && outcome == nil {
				fmt.Fprintln(os.Stderr, err)
			}
		},
	})
}

// greet runs the script, if any. A fault in it is no reason to leave.
func greet(worker *supervisor.Worker, session *interp.Session, path string) error {
	if path != "" {
		name, source, err := readScript(path)
		if err != nil {
			return err
		}
		entry := supervisor.Entry{Source: string(source), IsScript: true}
		if err := limited(worker, entry, func(ctx context.Context) error { return session.Run(ctx, name, source) }); err != nil {
			report(err)
		}
	}
	fmt.Println(banner)
	return nil
}

// restore repeats the entries of a worker that was killed.
func restore(worker *supervisor.Worker, session *interp.Session, path string) {
	for i, entry := range worker.Earlier {
		ctx, cancel := worker.NewContext()
		worker.BeginAgain()
		var err error
		if entry.IsScript {
			err = session.Rerun(ctx, path, []byte(entry.Source))
		} else {
			err = session.Replay(ctx, []string{entry.Source})
		}
		stop, stopped := errors.AsType[*supervisor.Stop](worker.End(err))
		cancel()
		if stopped {
			fmt.Fprintf(os.Stderr, "%s; restored only %d of %d entries\n", stop, i, len(worker.Earlier))
			return
		}
	}
}

// historyFile returns "" if the user has no folder for it.
func historyFile() string {
	dir := os.Getenv("XDG_STATE_HOME")
	if dir == "" {
		var err error
		if dir, err = os.UserConfigDir(); err != nil {
			return ""
		}
	}
	return filepath.Join(dir, "cordon", "history")
}
