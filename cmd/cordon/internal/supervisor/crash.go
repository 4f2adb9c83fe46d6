package supervisor

import (
	"regexp"
	"strings"
	"syscall"
)

// runtimeOutput keeps the start of what a worker's Go runtime prints.
type runtimeOutput struct{ text []byte }

func (r *runtimeOutput) Write(text []byte) (int, error) {
	const kept = 64 << 10
	r.text = append(r.text, text[:min(len(text), kept-len(r.text))]...)
	return len(text), nil
}

var (
	fatalLine     = regexp.MustCompile(`(?m)^(fatal error|panic|SIG[A-Z]+): .*`)
	memoryFailure = regexp.MustCompile(`out of memory|cannot allocate|cannot map pages|failed to (commit|reserve)`)
)

// crash explains the end of a worker, or returns nil if it exited by choice.
func (p *process) crash(limits Limits) *Stop {
	if status, _ := p.command.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
		return signalStop(status.Signal())
	}
	switch line := string(fatalLine.Find(p.runtime.text)); {
	case line == "":
		return nil
	case strings.Contains(line, "stack overflow"):
		return &Stop{"stopped at the memory limit for nesting, which --max-memory cannot raise; " +
			"a value or an expression is nested too deeply, or contains itself", exitLimit}
	case memoryFailure.MatchString(line):
		return limits.memoryStop()
	default:
		return &Stop{"internal error, please report it: " + line, exitCrash}
	}
}

func signalStop(signal syscall.Signal) *Stop {
	switch signal {
	case syscall.SIGINT:
		return interrupted()
	case syscall.SIGPIPE:
		return &Stop{ExitCode: exitClosedPipe}
	case syscall.SIGKILL:
		return &Stop{"killed by the system, probably for lack of memory; --max-memory may be more than is free", exitLimit}
	}
	return &Stop{"stopped by a signal: " + signal.String(), exitSignal + int(signal)}
}
