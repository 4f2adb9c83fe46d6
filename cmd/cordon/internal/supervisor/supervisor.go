package supervisor

import (
	"fmt"
	"os"
	"os/signal"
	"syscall"
	"time"
)

const (
	// grace is how long a worker may take to stop by itself.
	grace = 400 * time.Millisecond
	// secondPress is how long after a restart Ctrl-C is taken to be meant for the
	// entry that was killed, and not for the restoring of the others.
	secondPress = time.Second
)

// Supervisor runs the program again, with the same arguments, as a worker.
type Supervisor struct {
	Limits Limits
	// Prompt says that the worker reads entries from the terminal. One that has
	// to be killed is then replaced.
	Prompt bool
	// CleanUp is called for each worker that did not exit by choice.
	CleanUp func(pid int)
}

// Run returns nil if the worker succeeded, and otherwise usually a *Stop.
func (s Supervisor) Run() error {
	signals := make(chan os.Signal, 1)
	for _, wanted := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT} {
		if wanted == os.Interrupt || !signal.Ignored(wanted) { // as under nohup
			signal.Notify(signals, wanted)
		}
	}
	defer signal.Stop(signals)
	tidyTerminal := saveTerminal(s.Prompt)
	var done journal
	for restarted := false; ; restarted = true {
		worker, err := startProcess(briefing{s.Limits, restarted, done.entries})
		if err != nil {
			return fmt.Errorf("cannot start the process that runs scripts: %w", err)
		}
		w := watch{Supervisor: s, worker: worker, journal: &done, started: time.Now()}
		stop := w.untilTheEnd(signals)
		if stop == nil {
			_, _ = os.Stderr.Write(worker.runtime.text) // Only Go's debugging settings put anything here.
			if code := worker.command.ProcessState.ExitCode(); code != 0 {
				return &Stop{ExitCode: code}
			}
			return nil
		}
		s.CleanUp(worker.pid())
		if stop.Message != "" {
			tidyTerminal()
		}
		if !s.Prompt || !done.recoverFrom(stop) {
			return stop
		}
		fmt.Fprintf(os.Stderr, "%s\n%s\n", stop, done.restartNotice())
	}
}

// watch follows one worker.
type watch struct {
	Supervisor
	worker  *process
	journal *journal
	started time.Time

	stop               *Stop // that the worker is trying to obey
	deadline, graceEnd <-chan time.Time
}

// untilTheEnd returns nil if the worker exits by choice.
func (w *watch) untilTheEnd(signals <-chan os.Signal) *Stop {
	memoryCheck := time.NewTimer(untilNextCheck(w.Limits.Memory))
	defer memoryCheck.Stop()
	for {
		var fatal *Stop
		select {
		case e, running := <-w.worker.events:
			if !running {
				return w.worker.crash(w.Limits)
			}
			fatal = w.note(e)
		case received := <-signals:
			fatal = w.signalled(received.(syscall.Signal))
		case <-w.deadline:
			w.askToStop(w.Limits.timeStop())
		case <-w.graceEnd:
			fatal = w.stop
		case <-memoryCheck.C:
			// The worker checks too, but is slow to do so in the midst of a huge copy.
			if room := w.Limits.memoryCeiling() - residentMemory(w.worker.pid()); w.Limits.Memory > 0 {
				memoryCheck.Reset(untilNextCheck(room))
				if room < 0 {
					fatal = w.Limits.memoryStop()
				}
			}
		}
		if fatal != nil {
			w.worker.kill()
			return fatal
		}
	}
}

func (w *watch) note(e event) (fatal *Stop) {
	w.journal.note(e)
	switch e.Kind {
	case began, beganAgain:
		if e.Kind == began && w.Limits.Time > 0 {
			w.deadline = time.After(w.Limits.Time)
		}
		w.worker.send(order{})
	case ended, gaveUp:
		if w.Prompt {
			w.stop, w.deadline, w.graceEnd = nil, nil, nil
		}
	case outOfOutput:
		w.askToStop(w.Limits.outputStop())
	case outOfMemory:
		return w.Limits.memoryStop()
	}
	return nil
}

func (w *watch) signalled(received syscall.Signal) (fatal *Stop) {
	busy := w.journal.underWay != nil
	switch {
	case received != syscall.SIGINT, !busy && !w.Prompt:
		return signalStop(received)
	case busy && (!w.journal.replaying() || time.Since(w.started) > secondPress):
		w.askToStop(interrupted())
	}
	return nil
}

func (w *watch) askToStop(why *Stop) {
	if w.stop == nil {
		w.stop, w.graceEnd = why, time.After(grace)
		w.worker.send(order{why})
	}
}
