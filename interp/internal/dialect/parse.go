package dialect

import (
	"errors"

	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/habits"
	"github.com/cordon-sim/cordon/interp/internal/source"
	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

func fileOptions() *syntax.FileOptions {
	return &syntax.FileOptions{
		Set: true, While: true, TopLevelControl: true, GlobalReassign: true,
		LoadBindsGlobally: true, Recursion: true,
	}
}

// Parse parses a script as it was saved. Its first line has the number firstLine.
func Parse(name string, saved []byte, firstLine int) (*syntax.File, error) {
	return parse(name, source.Decode(saved), firstLine, 1)
}

func parse(name, text string, line, column int) (*syntax.File, error) {
	script := tokens.Scan(text, line, column)
	if script.TooDeep {
		last := script.At(len(script.Tokens) - 1)
		return nil, syntax.Error{Pos: syntax.MakePosition(&name, int32(last.Line), int32(last.Column)), Msg: "excessive nesting"}
	}
	masked, disguised := mask(script)
	file, err := fileOptions().Parse(name, syntax.FilePortion{Content: masked, FirstLine: int32(line), FirstCol: int32(column)}, 0)
	fault, failed := errors.AsType[syntax.Error](err)
	if silent, found := habits.Silent(name, script); found && (!failed || silent.Pos.Line <= fault.Pos.Line) {
		return nil, silent
	}
	if failed {
		return nil, habits.Explain(script, fault)
	}
	if err != nil {
		return nil, err
	}
	return file, (&lowering{script: script, disguised: disguised}).lower(file)
}
