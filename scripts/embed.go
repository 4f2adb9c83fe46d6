// Package scripts carries the example scenarios and the library in the binary.
package scripts

import "embed"

// Files holds the examples at its root and the library under lib/.
//
//go:embed *.star lib
var Files embed.FS
