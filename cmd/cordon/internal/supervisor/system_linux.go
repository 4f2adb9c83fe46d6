package supervisor

import (
	"fmt"
	"os"
	"path"
	"strings"
	"syscall"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

func workerAttributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL} }

// residentMemory leaves out the program's own code.
func residentMemory(pid int) bytesize.Size {
	var virtual, resident, shared bytesize.Size
	if !scanFile(fmt.Sprintf("/proc/%d/statm", pid), &virtual, &resident, &shared) {
		return 0
	}
	return (resident - shared) * bytesize.Size(os.Getpagesize())
}

// machineMemory heeds the control groups of containers and batch systems.
func machineMemory() bytesize.Size {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	memory := bytesize.Size(info.Totalram) * bytesize.Size(info.Unit)
	groups, _ := os.ReadFile("/proc/self/cgroup") // Without the file there are none.
	for line := range strings.Lines(string(groups)) {
		switch fields := strings.SplitN(strings.TrimSpace(line), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			memory = leastOnTheWayUp(memory, "/sys/fs/cgroup", fields[2], "memory.max")
		case fields[1] == "memory":
			memory = leastOnTheWayUp(memory, "/sys/fs/cgroup/memory", fields[2], "memory.limit_in_bytes")
		}
	}
	return memory
}

func leastOnTheWayUp(least bytesize.Size, mount, group, file string) bytesize.Size {
	for group = path.Join("/", group); ; group = path.Dir(group) {
		var limit bytesize.Size
		if scanFile(path.Join(mount, group, file), &limit) {
			least = min(least, limit)
		}
		if group == "/" {
			return least
		}
	}
}

func scanFile(name string, values ...any) bool {
	text, err := os.ReadFile(name)
	if err == nil {
		_, err = fmt.Sscan(string(text), values...)
	}
	return err == nil
}
