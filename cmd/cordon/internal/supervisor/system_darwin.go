package supervisor

import (
	"golang.org/x/sys/unix"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

func machineMemory() bytesize.Size {
	bytes, _ := unix.SysctlUint64("hw.memsize") // Zero stands for unknown.
	return bytesize.Size(bytes)
}
