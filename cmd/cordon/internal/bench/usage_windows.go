package bench

import (
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

var memoryInfo = windows.NewLazySystemDLL("kernel32.dll").NewProc("K32GetProcessMemoryInfo")

// usage returns this process's CPU time so far, and its peak resident bytes.
func usage() (cpu time.Duration, peak int64) {
	self := windows.CurrentProcess()
	var created, exited, kernel, user windows.Filetime
	_ = windows.GetProcessTimes(self, &created, &exited, &kernel, &user) // A process may always ask about itself.
	for _, ticks := range []windows.Filetime{kernel, user} {
		cpu += (time.Duration(ticks.HighDateTime)<<32 | time.Duration(ticks.LowDateTime)) * 100
	}
	var counters struct { // PROCESS_MEMORY_COUNTERS
		_              [2]uint32
		peakWorkingSet uintptr
		_              [7]uintptr
	}
	_, _, _ = memoryInfo.Call(uintptr(self), uintptr(unsafe.Pointer(&counters)), unsafe.Sizeof(counters))
	return cpu, int64(counters.peakWorkingSet)
}
