// Package basics gives scripts what a Python user expects and Starlark lacks:
// sum, round, pow, simple statistics, format, struct, and the math and json modules.
package basics

import (
	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"

	"github.com/cordon-sim/cordon/builtins/internal/call"
)

// Builtins are the functions of this package.
var Builtins = []*call.Builtin{
	sumBuiltin, meanBuiltin, medianBuiltin, sdBuiltin, quantileBuiltin, roundBuiltin, powBuiltin, formatBuiltin, structBuiltin,
}

var structBuiltin = &call.Builtin{
	Name:    "struct",
	Doc:     "A record, whose fields are read with a dot and cannot be assigned.",
	Params:  []call.Param{{Name: "**fields", Doc: "their names and values"}},
	Example: `print(struct(on = 50, off = 5).on)`,
	Run: func(a *call.Args) (starlark.Value, error) {
		return starlarkstruct.FromKeywords(starlarkstruct.Default, a.Extra), nil
	},
}

// Modules returns the predeclared modules, by name.
func Modules() starlark.StringDict {
	return starlark.StringDict{"math": mathModule(), "json": jsonModule()}
}
