// Package scripts carries the example scenarios and the library in the binary.
package scripts

import "embed"

// Files holds the examples at its root the library under lib/, and the
// scripts that reproduce published results under papers/.
//
//go:embed *.star lib papers
var Files embed.FS
