//go:build unix

package supervisor

import (
	"os"
	"os/exec"
	"syscall"
)

// bequeath lets command inherit files, and returns their numbers there. Call
// release once it has started. ExtraFiles would take the numbers from 3 on, which
// the user may have opened for the script, as in cordon run /dev/fd/3.
func bequeath(command *exec.Cmd, files ...*os.File) (numbers []uintptr, release func(), err error) {
	command.SysProcAttr = workerAttributes()
	release = func() {
		for _, number := range numbers {
			_ = syscall.Close(int(number))
		}
	}
	for _, file := range files {
		number, err := syscall.Dup(int(file.Fd())) // A duplicate stays open across exec.
		if err != nil {
			return numbers, release, err
		}
		numbers = append(numbers, uintptr(number))
	}
	return numbers, release, nil
}

// isClosedPipe has nothing to do here, where SIGPIPE ends the worker.
func isClosedPipe(error) bool { return false }
