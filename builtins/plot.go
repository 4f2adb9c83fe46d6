package builtins

import "github.com/cordon-sim/cordon/builtins/internal/call"

var plotBuiltins []*call.Builtin
