//go:build unix && !linux

package supervisor

import (
	"syscall"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

func workerAttributes() *syscall.SysProcAttr { return nil }

// residentMemory is unknown here, which leaves the limit to the worker's own check.
func residentMemory(int) bytesize.Size { return 0 }
