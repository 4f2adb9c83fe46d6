package bundle

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"strings"
	"unicode"
)

const libraryPrefix = "@cordon/"

var absolute = regexp.MustCompile(`^(/|[A-Za-z]:)`)

// keyOf gives one spelling, on every system, to the paths that name one input.
func keyOf(asked string) string { return path.Clean(strings.ReplaceAll(asked, `\`, "/")) }

// memberFor names the member for an input. A script may reach --data through "..",
// which a member's name must not.
func memberFor(key string) string {
	if name, ok := strings.CutPrefix(key, libraryPrefix); ok {
		return "library/" + name
	}
	levels := 0
	for ; strings.HasPrefix(key, "../"); key = key[len("../"):] {
		levels++
	}
	if levels > 0 {
		return fmt.Sprintf("above/%d/%s", levels, key)
	}
	return "files/" + key
}

// isSafe reports whether any tool, on any system, would unpack name inside its folder.
func isSafe(name string) bool {
	return fs.ValidPath(name) && name != "." && len(name) <= longestName && !absolute.MatchString(name) &&
		!strings.Contains(name, `\`) && !strings.ContainsFunc(name, unicode.IsControl)
}
