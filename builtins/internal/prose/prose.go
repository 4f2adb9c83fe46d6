// Package prose breaks text into lines for a terminal.
package prose

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

var word = regexp.MustCompile("(?:`[^`]*`|\\S)+")

// Wrap breaks text at spaces, into lines no wider than width if its words allow.
// Code between backquotes stays together, and loses the quotes.
func Wrap(text string, width int) (lines []string) {
	for _, next := range word.FindAllString(text, -1) {
		next = strings.ReplaceAll(next, "`", "")
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+next) < width {
			lines[last] += " " + next
		} else {
			lines = append(lines, next)
		}
	}
	return lines
}
