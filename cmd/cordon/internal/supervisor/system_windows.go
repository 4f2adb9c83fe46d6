package supervisor

import (
	"errors"
	"os"
	"os/exec"
	"syscall"
	"unsafe"

	"golang.org/x/sys/windows"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// bequeath lets command inherit files, and returns their handles there. Call
// release once it has started.
func bequeath(command *exec.Cmd, files ...*os.File) (numbers []uintptr, release func(), err error) {
	attributes := &syscall.SysProcAttr{}
	command.SysProcAttr = attributes
	release = func() {
		for _, handle := range attributes.AdditionalInheritedHandles {
			_ = syscall.CloseHandle(handle)
		}
	}
	self := windows.CurrentProcess()
	for _, file := range files {
		var handle windows.Handle
		if err := windows.DuplicateHandle(self, windows.Handle(file.Fd()), self, &handle, 0, true, windows.DUPLICATE_SAME_ACCESS); err != nil {
			return numbers, release, err
		}
		attributes.AdditionalInheritedHandles = append(attributes.AdditionalInheritedHandles, syscall.Handle(handle))
		numbers = append(numbers, uintptr(handle))
	}
	return numbers, release, nil
}

func isClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA)
}

// residentMemory is unknown here, which leaves the limit to the worker's own check.
func residentMemory(int) bytesize.Size { return 0 }

func machineMemory() bytesize.Size {
	var kibibytes uint64 // Zero stands for unknown.
	installed := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetPhysicallyInstalledSystemMemory")
	_, _, _ = installed.Call(uintptr(unsafe.Pointer(&kibibytes)))
	return bytesize.Size(kibibytes << 10)
}
