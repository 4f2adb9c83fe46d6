package interp

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/habits"
	"github.com/cordon-sim/cordon/interp/internal/source"
)

// wrongArguments matches faults that lie in a call, but that Starlark places in
// the function called.
var wrongArguments = regexp.MustCompile(`^function \S+ (accepts|missing|got) `)

// explain turns Starlark's errors into an *Error. A fault in a rule or a loaded
// file is wrapped in the error of the statement that led to it: the outermost
// has the fullest message, and the innermost the position.
func (s *Session) explain(err error) error {
	if _, ok := errors.AsType[*ParamError](err); ok {
		return err
	}
	message := err.Error()
	var stack starlark.CallStack
	static := func(fault error, pos syntax.Position, text string) {
		message = strings.Replace(message, fault.Error(), text, 1)
		stack = append(stack, starlark.CallFrame{Pos: pos})
	}
	for link := err; link != nil; link = errors.Unwrap(link) {
		switch fault := link.(type) { //nolint:errorlint // The loop unwraps.
		case *starlark.EvalError:
			stack = extendStack(stack, fault)
		case syntax.Error:
			static(fault, fault.Pos, syntaxMessage(fault))
		case resolve.ErrorList:
			static(fault, fault[0].Pos, fault[0].Msg)
		}
	}
	message = strings.Replace(message, "Starlark stack overflow", "recursion is too deep; does a function call itself without end?", 1)
	frames := s.frames(stack)
	if len(frames) > 0 {
		message = habits.Improve(message, frames[0].Source, frames[0].Column)
	}
	return &Error{Message: message, Frames: frames, cause: err}
}

func syntaxMessage(fault syntax.Error) string { return "syntax error: " + fault.Msg }

func extendStack(outer starlark.CallStack, fault *starlark.EvalError) starlark.CallStack {
	inner := fault.CallStack
	if wrongArguments.MatchString(fault.Msg) && len(inner) > 1 {
		inner = inner[:len(inner)-1]
	}
	if len(inner) >= len(outer) && slices.Equal(inner[:len(outer)], outer) {
		return slices.Clone(inner) // both come from one thread
	}
	return append(outer, inner...)
}

func (s *Session) frames(stack starlark.CallStack) (frames []Frame) {
	lines := map[string][]string{}
	for _, call := range slices.Backward(stack) {
		frame := Frame{File: call.Pos.Filename(), Line: int(call.Pos.Line), Column: int(call.Pos.Col)}
		if frame.Line == 0 {
			continue // a builtin
		}
		if call.Name != "<toplevel>" {
			frame.Function = call.Name
		}
		if lines[frame.File] == nil {
			lines[frame.File] = strings.Split(source.Decode(s.sources[frame.File]), "\n")
		}
		if frame.Line <= len(lines[frame.File]) {
			frame.Source = lines[frame.File][frame.Line-1]
		}
		frames = append(frames, frame)
	}
	return frames
}
