//go:build !linux && !darwin && !windows

package supervisor

import "github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"

// machineMemory is unknown here.
func machineMemory() bytesize.Size { return 0 }
