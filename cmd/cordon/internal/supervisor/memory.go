package supervisor

import (
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// benefitOfTheDoubt is how long collections may go on finding too much in use.
// They count whatever is allocated while they run, even if it is dropped at once.
const benefitOfTheDoubt = 400 * time.Millisecond

// memoryCeiling is where work is stopped without a collection to tell garbage from
// what is in use, which can take seconds. Garbage may outrun the collector so far.
func (l Limits) memoryCeiling() bytesize.Size {
	return l.Memory + max(l.Memory/4, min(l.Memory, 500*bytesize.MB))
}

// untilNextCheck is about the least time in which a script could fill the room.
func untilNextCheck(room bytesize.Size) time.Duration {
	const perMillisecond = 4 * bytesize.MB
	return time.Duration(min(max(room/perMillisecond, 10), 250)) * time.Millisecond
}

// limitMemory makes the collector work harder near the limit, and tells the
// supervisor when that is no longer enough.
func (w *Worker) limitMemory() {
	limit := w.Limits.Memory
	if limit == 0 {
		return
	}
	debug.SetMemoryLimit(min(int64(limit/10*9), debug.SetMemoryLimit(-1)))
	go func() {
		for {
			held, _ := ownMemory()
			time.Sleep(untilNextCheck(w.Limits.memoryCeiling() - held))
			w.checkMemory()
		}
	}()
}

// checkMemory does not return if too much is in use.
func (w *Worker) checkMemory() {
	if w.Limits.Memory > 0 && !w.Limits.memoryFits() {
		w.send(event{Kind: outOfMemory})
		select {} // until killed
	}
}

func (l Limits) memoryFits() bool {
	held, _ := ownMemory()
	if held <= l.Memory {
		return true
	}
	for start := time.Now(); held <= l.memoryCeiling() && time.Since(start) < benefitOfTheDoubt; {
		debug.FreeOSMemory()
		var live bytesize.Size
		if held, live = ownMemory(); live <= l.Memory {
			return true
		}
	}
	return false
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
