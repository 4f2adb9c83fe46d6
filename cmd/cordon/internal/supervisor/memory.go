package supervisor

import (
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

const memoryInterval = 25 * time.Millisecond

// memoryCeiling is where the supervisor kills without waiting for the worker to
// tell garbage from what is in use, which can take seconds.
func (l Limits) memoryCeiling() bytesize.Size { return l.Memory + l.Memory/4 + 32*bytesize.MB }

// limitMemory makes the collector work harder near the limit, and tells the
// supervisor when that is no longer enough.
func (w *Worker) limitMemory() {
	limit := w.Limits.Memory
	if limit == 0 {
		return
	}
	debug.SetMemoryLimit(min(int64(limit/10*9), debug.SetMemoryLimit(-1)))
	go func() {
		for range time.Tick(memoryInterval) {
			w.checkMemory()
		}
	}()
}

// checkMemory does not return if too much is in use.
func (w *Worker) checkMemory() {
	if held, _ := ownMemory(); w.Limits.Memory == 0 || held <= w.Limits.Memory {
		return
	}
	debug.FreeOSMemory()
	if _, live := ownMemory(); live > w.Limits.Memory {
		w.send(event{Kind: outOfMemory})
		select {} // until killed
	}
}

// ownMemory returns what the process holds, and how much of it was in use at the
// last collection.
func ownMemory() (held, live bytesize.Size) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	size := func(i int) bytesize.Size { return bytesize.Size(samples[i].Value.Uint64()) }
	return size(0) - size(1), size(2) + size(3)
}
