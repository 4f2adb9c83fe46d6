package interp_test

import (
	"fmt"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"golang.org/x/sync/errgroup"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/scripttest"
)

func TestScripts(t *testing.T) { scripttest.Run(t, "testdata/*.star", testModules()) }

func testModules() map[string]starlark.StringDict {
	return map[string]starlark.StringDict{"hooks.star": {
		"capture": starlark.NewBuiltin("capture", capture),
		"reached": starlark.NewBuiltin("reached", reached),
		"struct":  starlark.NewBuiltin("struct", starlarkstruct.Make),
		"ask": starlark.NewBuiltin("ask", func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			text, _ := host.Of(thread).Param(string(args[0].(starlark.String)))
			return starlark.String(text), nil
		}),
		"crash": starlark.NewBuiltin("crash", func(*starlark.Thread, *starlark.Builtin, starlark.Tuple, []starlark.Tuple) (starlark.Value, error) {
			panic("out of order")
		}),
	}}
}

// capture(fn) stands in for rule(fn). Calling its result stands in for run: it
// calls fn from several goroutines at once, or from one if jobs = 1.
func capture(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
	var fn starlark.Callable
	jobs := 4
	if err := starlark.UnpackArgs("capture", args, kwargs, "fn", &fn, "jobs?", &jobs); err != nil {
		return nil, err
	}
	captured, err := host.Of(thread).Capture(fn)
	if err != nil {
		return nil, err
	}
	return starlark.NewBuiltin("run", func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		h := host.Of(thread)
		results := make([]starlark.Value, jobs)
		var workers errgroup.Group
		for i := range results {
			workers.Go(func() (err error) {
				captured.WarnOfChanges(h)
				call, release := captured.Caller(h)
				defer release()
				results[i], err = call(args, kwargs)
				return err
			})
		}
		if err := workers.Wait(); err != nil {
			return nil, fmt.Errorf("run: on day 3: %w", err)
		}
		return results[0], nil
	}), nil
}

func reached(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
	captured, err := host.Of(thread).Capture(args[0].(starlark.Callable))
	if err != nil {
		return nil, err
	}
	return starlark.NewList(captured.Values()), nil
}
