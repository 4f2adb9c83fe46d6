// Package parallel spreads the parts of one piece of work over the cores. The
// parts must not depend on the number of threads, so that the result does not.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls work for 0 to n-1, on up to so many threads, the caller's among
// them. A panic in any of them becomes the caller's.
func For(n, threads int, work func(i int)) {
	if threads = min(threads, n); threads <= 1 {
		for i := range n {
			work(i)
		}
		return
	}
	var (
		next    atomic.Int64
		fault   atomic.Pointer[func()]
		helpers sync.WaitGroup
	)
	share := func() {
		defer func() {
			if cause := recover(); cause != nil {
				fault.Store(new(func() { panic(cause) }))
			}
		}()
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			work(i)
		}
	}
	for range threads - 1 {
		helpers.Go(share)
	}
	share()
	helpers.Wait()
	if raise := fault.Load(); raise != nil {
		(*raise)()
	}
}

// All is For on as many threads as the process may use.
func All(n int, work func(i int)) { For(n, runtime.GOMAXPROCS(0), work) }

// Ranges is All for stretches of the numbers below n, which begin at multiples of 64.
func Ranges(n int, work func(first, end int)) {
	const stretch = 1 << 16
	All((n+stretch-1)/stretch, func(i int) { work(i*stretch, min((i+1)*stretch, n)) })
}

// Threads returns how many threads are worth waking for some small items of work.
func Threads(available, items int) int {
	const perThread = 2000
	return min(available, 1+items/perThread)
}
