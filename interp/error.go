package interp

import (
	"fmt"
	"strings"
)

// framesAtEachEnd is how much of a long call chain is shown.
const framesAtEachEnd = 6

// charactersAtEachSide is how much of a long line is shown around the caret.
const charactersAtEachSide = 160

// Error is a fault in a script or its data.
type Error struct {
	Message string
	// Frames is the call chain, starting at the fault. It may be empty.
	Frames []Frame

	cause error
}

// Frame is a place in a script.
type Frame struct {
	File         string
	Line, Column int
	// Function is empty at the top level of a file.
	Function string
	// Source is the text of the line, if known.
	Source string
}

func (f Frame) String() string { return fmt.Sprintf("%s:%d:%d", f.File, f.Line, f.Column) }

func (e *Error) Unwrap() error { return e.cause }

// Error gives the position and the message, then the line and the call chain.
func (e *Error) Error() string {
	if len(e.Frames) == 0 {
		return e.Message
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s: %s%s", e.Frames[0], e.Message, e.Frames[0].excerpt())
	callers := e.Frames[1:]
	for i, caller := range callers {
		switch {
		case i < framesAtEachEnd || i >= len(callers)-framesAtEachEnd:
			text.WriteString("\n  ")
			if callee := e.Frames[i].Function; callee != "" {
				fmt.Fprintf(&text, "in %s, called from %s", callee, caller)
			} else {
				fmt.Fprintf(&text, "loaded from %s", caller)
			}
		case i == framesAtEachEnd:
			fmt.Fprintf(&text, "\n  ... %d more calls ...", len(callers)-2*framesAtEachEnd)
		}
	}
	return text.String()
}

// excerpt shows the line with a caret under the column.
func (f Frame) excerpt() string {
	if strings.TrimSpace(f.Source) == "" {
		return ""
	}
	before, after := f.aroundCaret()
	lead := strings.Map(func(r rune) rune {
		if r == '\t' {
			return r
		}
		return ' '
	}, before)
	number := fmt.Sprintf("%4d", f.Line)
	return fmt.Sprintf("\n%s | %s\n%*s | %s^", number, before+after, len(number), "", lead)
}

// aroundCaret splits the line at the column, and shortens both parts.
func (f Frame) aroundCaret() (before, after string) {
	line := []rune(f.Source)
	caret := min(max(f.Column-1, 0), len(line))
	first, end := max(caret-charactersAtEachSide, 0), min(caret+charactersAtEachSide, len(line))
	before, after = string(line[first:caret]), string(line[caret:end])
	if first > 0 {
		before = "..." + before
	}
	if end < len(line) {
		after += "..."
	}
	return before, after
}
