package repl

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
)

const ellipsis = " ... "

// Abridge shows a string or container as a script would write it. If that would
// flood a screen of the given size, it keeps a few lines from each end. A width
// of zero stands for no screen.
func Abridge(value starlark.Value, width, height int) string {
	text := value.String()
	if width == 0 || utf8.RuneCountInString(text)+width*strings.Count(text, "\n") <= width*height/2 {
		return text
	}
	each := min(width*max(1, height/8)-len(ellipsis), len(text)/2)
	head, tail := text[:max(0, each)], text[len(text)-max(0, each):]
	if end := strings.LastIndex(head, ", "); end >= 0 {
		head = head[:end+1]
	}
	if _, rest, found := strings.Cut(tail, ", "); found {
		tail = rest
	}
	return fmt.Sprintf("%s\nA %s of length %d. To see all, write print(_)",
		strings.ToValidUTF8(head+ellipsis+tail, ""), value.Type(), starlark.Len(value))
}
