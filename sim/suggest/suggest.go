// Package suggest words the error for a mistyped name.
package suggest

import (
	"fmt"
	"strings"
)

const mostListed = 12

// Unknown reports that name is not among the choices for a kind of thing, such
// as "column". It offers the nearest choice, or else lists them.
func Unknown(kind, name string, choices []string) error {
	if nearest, ok := Nearest(name, choices); ok {
		return fmt.Errorf("unknown %s %q; did you mean %q?", kind, name, nearest)
	}
	if len(choices) == 0 {
		return fmt.Errorf("unknown %s %q; there are none here", kind, name)
	}
	listed := strings.Join(choices[:min(len(choices), mostListed)], ", ")
	if len(choices) > mostListed {
		listed += fmt.Sprintf(" and %d more", len(choices)-mostListed)
	}
	return fmt.Errorf("unknown %s %q; choose from %s", kind, name, listed)
}

// Nearest returns the choice that name most resembles, if any is close enough
// to be what was meant.
func Nearest(name string, choices []string) (nearest string, ok bool) {
	typed := []rune(strings.ToLower(name))
	best := len(typed)/3 + 1
	for _, choice := range choices {
		meant := []rune(strings.ToLower(choice))
		if max(len(typed)-len(meant), len(meant)-len(typed)) >= best {
			continue
		}
		if edits := distance(typed, meant); edits < best {
			nearest, best, ok = choice, edits, true
		}
	}
	if ok || len(typed) < 3 {
		return nearest, ok
	}
	for _, choice := range choices {
		if meant := strings.ToLower(choice); strings.Contains(meant, string(typed)) ||
			len(meant) > 3 && strings.HasPrefix(string(typed), meant) {
			return choice, true
		}
	}
	return "", false
}

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			replace := previous[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
