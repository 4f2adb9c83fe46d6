package store

import "go.starlark.net/starlark"

// The functions that rewritten code calls. No script can spell their names.
const (
	Read      = "$read"       // (variable or plain value) gives the value
	Hold      = "$hold"       // (name[, value]) gives a new variable
	Change    = "$change"     // (container) gives it back, unless runs share it
	Extend    = "$extend"     // (value) is Change for the target of += or |=
	EnterLoop = "$enter_loop" // (variables that it changes...) gives a loop
	Pin       = "$pin"        // (loop, variable, as made) gives a variable
	EndRound  = "$end_round"  // (loop)
	LeaveLoop = "$leave_loop" // (loop)
)

// Hooks returns the functions that rewritten code calls.
func Hooks() starlark.StringDict {
	hooks := starlark.StringDict{}
	for name, run := range map[string]func(*starlark.Thread, starlark.Tuple) (starlark.Value, error){
		Read: read, Hold: hold, Change: change, Extend: extend,
		EnterLoop: enter, Pin: pin, EndRound: endRound, LeaveLoop: leave,
	} {
		hooks[name] = starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, _ []starlark.Tuple) (starlark.Value, error) {
			return run(thread, args)
		})
	}
	return hooks
}

func read(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	if variable, ok := args[0].(*Variable); ok {
		return snapshotOf(thread).Load(variable)
	}
	return args[0], nil
}

func hold(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	variable := &Variable{name: string(args[0].(starlark.String))}
	if len(args) > 1 {
		variable.value = args[1]
	}
	return variable, nil
}

func change(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	return args[0], snapshotOf(thread).CheckChange(args[0])
}

func extend(thread *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	if _, ok := args[0].(*starlark.Set); ok {
		return args[0], nil // |= makes a new set
	}
	return change(thread, args)
}

func enter(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	changes := make([]*Variable, len(args))
	for i, arg := range args {
		changes[i] = arg.(*Variable)
	}
	return enterLoop(changes), nil
}

func pin(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	return args[0].(*loop).pin(args[1].(*Variable), bool(args[2].Truth())), nil
}

func endRound(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	args[0].(*loop).endRound()
	return starlark.None, nil
}

func leave(_ *starlark.Thread, args starlark.Tuple) (starlark.Value, error) {
	args[0].(*loop).leave()
	return starlark.None, nil
}
