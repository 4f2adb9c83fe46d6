// Package supervisor holds a script to limits that the interpreter cannot
// enforce, since one operation may take any time or memory. The program starts
// itself again as a worker. The worker evaluates, and stops when asked if it can;
// the supervisor keeps the time, takes the signals, and kills a worker that cannot.
package supervisor

import (
	"fmt"
	"time"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// Limits apply to a whole run, or to each entry at the prompt. Zero is no limit.
type Limits struct {
	Time           time.Duration
	Memory, Output bytesize.Size
}

// DefaultLimits are far more than any shipped script needs.
func DefaultLimits() Limits {
	memory := 8 * bytesize.GB
	if installed := machineMemory(); installed > 0 {
		memory = installed / 3 * 2 // With the margin of memoryCeiling, that still fits.
		unit := 100 * bytesize.MB
		memory = max(memory/unit*unit, min(memory, unit))
	}
	return Limits{Time: 2 * time.Hour, Memory: memory, Output: bytesize.GB}
}

// The exit codes of a Stop.
const (
	exitCrash       = 1
	exitLimit       = 3
	exitSignal      = 128 // plus the signal's number
	exitInterrupted = 130
	exitClosedPipe  = 141
)

// Stop says why work was cut short.
type Stop struct {
	// Message is empty if there is nothing to tell.
	Message  string
	ExitCode int
}

func (s *Stop) Error() string { return s.Message }

func interrupted() *Stop { return &Stop{"interrupted", exitInterrupted} }

func (l Limits) timeStop() *Stop { return limitStop("time", l.Time, "--timeout") }

func (l Limits) outputStop() *Stop { return limitStop("output", l.Output, "--max-output") }

func (l Limits) memoryStop() *Stop {
	if l.Memory == 0 {
		return &Stop{"stopped: the machine is out of memory, and --max-memory sets no limit", exitLimit}
	}
	return limitStop("memory", l.Memory, "--max-memory")
}

func limitStop(name string, limit fmt.Stringer, flag string) *Stop {
	return &Stop{fmt.Sprintf("stopped at the %s limit of %s; raise it with %s", name, limit, flag), exitLimit}
}
