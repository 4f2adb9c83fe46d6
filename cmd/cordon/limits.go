package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"time"
)

// grace is how long stopped work may take to wind up.
const grace = 500 * time.Millisecond

// limitedContext ends at Ctrl-C, or after timeout unless that is zero. Its cause
// is then an *exitError.
func limitedContext(timeout time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(context.Background())
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	var expired <-chan time.Time
	if timeout > 0 {
		expired = time.After(timeout)
	}
	go func() {
		select {
		case <-interrupts:
			cancel(&exitError{errors.New("interrupted"), exitInterrupted})
		case <-expired:
			cancel(&exitError{fmt.Errorf("stopped at the time limit of %s; raise it with --timeout", timeout), exitLimit})
		case <-ctx.Done():
		}
	}()
	return ctx, func() {
		signal.Stop(interrupts)
		cancel(nil)
	}
}

// supervise does work under the limits. It does not wait for work that cannot
// notice them, such as a read of standard input or one huge operation.
func supervise(timeout time.Duration, work func(context.Context) error) error {
	ctx, cancel := limitedContext(timeout)
	defer cancel()
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		err = work(ctx)
	}()
	select {
	case <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case <-done:
	case <-time.After(grace):
	}
	return context.Cause(ctx)
}
