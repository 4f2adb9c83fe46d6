// Package study runs many runs, and summarises them.
package study

import (
	"context"
	"fmt"
	"sync"
	"sync/atomic"
)

// Each calls work for 0 to n-1 on up to jobs goroutines, and returns the error
// of the lowest index that failed. It starts nothing new after a failure but
// lets earlier work finish, so that the error does not depend on timing.
func Each(ctx context.Context, n, jobs int, work func(ctx context.Context, i int) error) error {
	var (
		mutex    sync.Mutex
		next     int
		failed   = n
		failure  error
		cancels  = map[int]context.CancelFunc{}
		finished sync.WaitGroup
	)
	take := func() (context.Context, int, bool) {
		mutex.Lock()
		defer mutex.Unlock()
		if next >= failed || ctx.Err() != nil {
			return nil, 0, false
		}
		own, cancel := context.WithCancel(ctx)
		cancels[next] = cancel
		next++
		return own, next - 1, true
	}
	settle := func(i int, err error) {
		mutex.Lock()
		defer mutex.Unlock()
		if err != nil && i < failed {
			failed, failure = i, err
		}
		for j, cancel := range cancels {
			if j == i || j > failed {
				cancel()
				delete(cancels, j)
			}
		}
	}
	for range min(jobs, n) {
		finished.Go(func() {
			for own, i, ok := take(); ok; own, i, ok = take() {
				settle(i, guarded(func() error { return work(own, i) }))
			}
		})
	}
	finished.Wait()
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return failure
}

// guarded turns a panic into an error, since no caller could recover one from
// another goroutine.
func guarded(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error, please report it: %v", fault)
		}
	}()
	return work()
}

// Meter adds up the progress of parallel work.
type Meter struct {
	Total int
	// Show is called from any goroutine. The last call has done == total.
	Show func(done, total int)
	done atomic.Int64
}

// Add counts units of work as done.
func (m *Meter) Add(units int) {
	if done := int(m.done.Add(int64(units))); done < m.Total {
		m.Show(done, m.Total)
	}
}

// Finish ends the display.
func (m *Meter) Finish() { m.Show(m.Total, m.Total) }
