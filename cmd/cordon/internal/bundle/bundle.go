// Package bundle keeps a script, its inputs and a record of its output in one zip
// file. Nothing is ever unpacked to disk. docs/sharing.md defines the format.
package bundle

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/cmd/cordon/internal/bytesize"
)

// Format is the version that is written. Every earlier one must stay readable.
const Format = 1

const (
	manifestName = "manifest.json"

	mostBytes     = 500 * bytesize.MB // of the zip file, and of all its content
	mostEntries   = 10_000
	longestName   = 500
	largestListed = 10 * bytesize.MB // of the manifest, and of the zip's own directory
)

// Bundle is a manifest and the members that it lists.
type Bundle struct {
	Manifest
	members map[string][]byte
}

// Manifest says how to run a script, and what came of it.
type Manifest struct {
	Format  int    `json:"format"`
	Program string `json:"program"`
	Engine  int    `json:"engine"`
	// Script is the path of one of the Inputs.
	Script      string            `json:"script"`
	TableFormat host.Format       `json:"table_format"`
	Set         map[string]string `json:"set"`
	// Params and Seeds are a record. The script and Set decide them.
	Params  []Param `json:"parameters"`
	Seeds   []Seed  `json:"seeds"`
	Inputs  []File  `json:"inputs"`
	Printed File    `json:"printed"`
	Saved   []File  `json:"saved"`
}

// Param is an interp.Param with the names that the format fixes.
type Param struct {
	Name  string `json:"name"`
	Value string `json:"value"`
	Set   bool   `json:"set"`
}

// Seed is an interp.Seed with the names that the format fixes.
type Seed struct {
	Function string `json:"function"`
	Seed     int    `json:"seed"`
	First    int    `json:"first_run"`
	Last     int    `json:"last_run"`
}

// File is an input or an output.
type File struct {
	// Path is what the script calls it. It is only ever a key.
	Path string `json:"path,omitempty"`
	// Member is empty for output of which there is only the digest.
	Member string `json:"member,omitempty"`
	Size   int64  `json:"size"`
	SHA256 string `json:"sha256"`
}

// Error is a fault of a bundle, or of what was to go into one.
type Error struct{ message string }

func (e *Error) Error() string { return e.message }

func refuse(format string, args ...any) error { return &Error{fmt.Sprintf(format, args...)} }

func digestOf(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
