//go:build unix

package bench

import (
	"runtime"
	"syscall"
	"time"
)

// usage returns this process's CPU time so far, and its peak resident bytes.
func usage() (cpu time.Duration, peak int64) {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &used) // It fails only for wrong arguments.
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	return time.Duration(used.Utime.Nano() + used.Stime.Nano()), int64(used.Maxrss) * unit //nolint:unconvert // Maxrss has 32 bits on some systems.
}
