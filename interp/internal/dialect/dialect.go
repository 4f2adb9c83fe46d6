// Package dialect compiles cordon's Starlark. It rewrites the syntax tree so
// that shared variables live in package store, keeping every position:
//
//	limit = 50               limit$.value = 50
//	def f(log = seen):       def f(log = $hold("log", $read(seen$))):
//	                             log = $read(log)
//	    log.append(limit)        $change(log).append($read(limit$))
//	                         f$.value = f
package dialect

import (
	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

// Run executes file, which it uses up, with globals as its top-level variables.
//
// With an echo, the file is an entry at the prompt: echo is called with the value
// of each top-level expression, and functions may name globals still to come.
func Run(thread *starlark.Thread, file *syntax.File, globals *store.Globals, echo starlark.Callable) error {
	if err := resolveAnyName(file); err != nil {
		return err
	}
	if faults := refuseMisspeltKeywords(file, globals, echo != nil); len(faults) > 0 {
		return faults
	}
	predeclared, err := rewrite(file, globals, echo)
	if err != nil {
		return err
	}
	builtins.Rewrite(file, predeclared)
	store.KeepCode(file, predeclared, globals)
	program, err := starlark.FileProgram(file, predeclared.Has)
	if err != nil {
		return err
	}
	defer globals.LeaveLoops()
	_, err = program.Init(thread, predeclared)
	return err
}

// resolveAnyName leaves unknown names to the caller, who knows better which they are.
func resolveAnyName(file *syntax.File) error {
	anyName := func(string) bool { return true }
	return resolve.File(file, anyName, anyName)
}
