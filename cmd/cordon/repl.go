package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"

	"golang.org/x/term"

	"github.com/cordon-sim/cordon/interp"
)

const banner = "cordon: epidemics and policies, in a dialect of Python. Ctrl-D leaves."

func runREPL(f *flags) error {
	options, err := f.options()
	if err != nil {
		return err
	}
	session := interp.New(options)
	if !term.IsTerminal(int(os.Stdin.Fd())) || !term.IsTerminal(int(os.Stdout.Fd())) {
		return supervise(f.timeout, func(ctx context.Context) error { return session.Pipe(ctx, os.Stdin) })
	}
	// A Ctrl-C that falls between two entries must not end the process.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	fmt.Println(banner)
	return session.Prompt(interp.PromptOptions{
		HistoryFile: historyFile(),
		NewContext:  func() (context.Context, context.CancelFunc) { return limitedContext(f.timeout) },
	})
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
