package capture

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
)

var unassignedLocal = regexp.MustCompile(`^local variable (\S+) referenced before assignment$`)

func (c *captured) Caller(h *host.Host) (host.Caller, func()) {
	own := *h
	own.Capture = c.inner.Capture
	thread := c.inner.NewThread(&own)
	c.snapshot.Attach(thread)
	stop := context.AfterFunc(h.Context, func() { thread.Cancel("stopped") })

	call := func(args starlark.Tuple, kwargs []starlark.Tuple) (result starlark.Value, err error) {
		// Nothing further up a worker's goroutine would catch a panic.
		defer func() {
			if fault := recover(); fault != nil {
				result, err = nil, fmt.Errorf("internal error: %v", fault)
			}
		}()
		if result, err = starlark.Call(thread, c.fn, args, kwargs); err == nil {
			return result, nil
		}
		if h.Context.Err() != nil {
			return nil, context.Cause(h.Context)
		}
		if fault, ok := errors.AsType[*starlark.EvalError](err); ok {
			fault.Msg += c.advice(fault.Msg)
		}
		return nil, err
	}
	return call, func() { stop() }
}

// advice adds the fix to Starlark's own words for a change to shared state.
func (c *captured) advice(message string) string {
	if match := unassignedLocal.FindStringSubmatch(message); match != nil {
		return fmt.Sprintf("; a function cannot assign to a variable outside it, so keep a rule's state in memory, as in memory[%q]", match[1])
	}
	if strings.HasPrefix(message, "cannot apply ") && strings.Contains(message, " frozen ") && len(c.snapshot.Owners) > 0 {
		names := slices.Compact(slices.Sorted(maps.Values(c.snapshot.Owners)))
		return fmt.Sprintf("; all runs share %s, so keep a copy in memory and change that", strings.Join(names, " and "))
	}
	return ""
}
