package builtins

import "github.com/cordon-sim/cordon/builtins/internal/call"

var liveBuiltins []*call.Builtin
