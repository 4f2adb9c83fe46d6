package basics

import "github.com/cordon-sim/cordon/builtins/internal/call"

// MathBuiltins lists the members of math that declare their own documentation.
func MathBuiltins() []*call.Builtin { return []*call.Builtin{isCloseBuiltin} }

// JSONBuiltins does the same for json.
func JSONBuiltins() []*call.Builtin {
	return []*call.Builtin{dumpsBuiltin, jsonReader("json.loads"), encodeBuiltin, jsonReader("json.decode")}
}
