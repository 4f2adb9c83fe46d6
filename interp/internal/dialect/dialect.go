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
	"errors"
	"strings"
	"unicode/utf8"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins"
	"github.com/cordon-sim/cordon/interp/internal/store"
)

// Parse parses source, whose first line has the number firstLine.
func Parse(name string, source []byte, firstLine int) (*syntax.File, error) {
	options := &syntax.FileOptions{
		Set: true, While: true, TopLevelControl: true, GlobalReassign: true,
		LoadBindsGlobally: true, Recursion: true,
	}
	file, err := options.Parse(name, syntax.FilePortion{Content: source, FirstLine: int32(firstLine), FirstCol: 1}, 0)
	if fault, ok := errors.AsType[syntax.Error](err); ok {
		return nil, backToUnfinishedLine(fault, source, firstLine)
	}
	return file, err
}

// backToUnfinishedLine moves the error for a line that ends too soon to the end
// of that line. The parser places it on the next.
func backToUnfinishedLine(fault syntax.Error, source []byte, firstLine int) syntax.Error {
	endsTooSoon := strings.HasPrefix(fault.Msg, "got newline") || strings.HasPrefix(fault.Msg, "got end of file")
	lines := strings.Split(string(source), "\n")
	if previous := int(fault.Pos.Line) - firstLine - 1; endsTooSoon && fault.Pos.Col == 1 && previous >= 0 && previous < len(lines) {
		fault.Pos.Line--
		fault.Pos.Col += int32(utf8.RuneCountInString(strings.TrimRight(lines[previous], "\r")))
	}
	return fault
}

// Run executes file, which it uses up, with globals as its top-level variables.
//
// With an echo, the file is an entry at the prompt: echo is called with the value
// of each top-level expression, and functions may name globals still to come.
func Run(thread *starlark.Thread, file *syntax.File, globals *store.Globals, echo starlark.Callable) error {
	// Any name resolves here. The rewriter knows better which are unknown.
	anyName := func(string) bool { return true }
	if err := resolve.File(file, anyName, anyName); err != nil {
		return err
	}
	predeclared, err := rewrite(file, globals, echo)
	if err != nil {
		return err
	}
	builtins.Rewrite(file, predeclared)
	program, err := starlark.FileProgram(file, predeclared.Has)
	if err != nil {
		return err
	}
	defer globals.LeaveLoops()
	_, err = program.Init(thread, predeclared)
	return err
}
