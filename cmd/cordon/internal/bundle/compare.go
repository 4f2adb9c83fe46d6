package bundle

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/plain"
)

const (
	linesShown           = 3
	charactersAtEachSide = 60
)

// Differences words each way in which output is not what was packed.
func (b *Bundle) Differences(output *Output) (found []string) {
	compare := func(what string, packed File, now *stream) {
		if now.digest() != packed.SHA256 || now.size != packed.Size {
			found = append(found, what+" differs"+b.detail(packed, now))
		}
	}
	compare("the printed output", b.Printed, output.printed)
	others := maps.Clone(output.saved)
	for _, packed := range b.Saved {
		what := fmt.Sprintf("the file %q", packed.Path)
		if now := others[packed.Path]; now == nil {
			found = append(found, what+" was not written this time")
		} else {
			compare(what, packed, now)
		}
		delete(others, packed.Path)
	}
	for _, path := range slices.Sorted(maps.Keys(others)) {
		found = append(found, fmt.Sprintf("the file %q was written only this time", path))
	}
	return found
}

func (b *Bundle) detail(packed File, now *stream) string {
	if packed.Member != "" && now.isWholeText() {
		return ":" + differingLines(b.members[packed.Member], now.head)
	}
	return fmt.Sprintf(":\n  packed: %d bytes, SHA-256 %.16s\n  now:    %d bytes, SHA-256 %.16s",
		packed.Size, plain.Line(packed.SHA256), now.size, now.digest())
}

func differingLines(packed, now []byte) string {
	var text strings.Builder
	for number, shown := 1, 0; shown < linesShown && len(packed)+len(now) > 0; number++ {
		was, is := firstLine(packed), firstLine(now)
		if !bytes.Equal(was, is) {
			shown++
			x, y, same := bytes.Runes(was), bytes.Runes(is), 0
			for same < min(len(x), len(y)) && x[same] == y[same] {
				same++
			}
			fmt.Fprintf(&text, "\n  line %d\n    packed: %s\n    now:    %s", number, excerpt(x, same), excerpt(y, same))
		}
		packed, now = packed[len(was):], now[len(is):]
	}
	return text.String()
}

func firstLine(text []byte) []byte {
	for line := range bytes.Lines(text) {
		return line
	}
	return nil
}

// excerpt shows the part of a line around a character.
func excerpt(line []rune, at int) string {
	if len(line) == 0 {
		return "(no such line)"
	}
	first, end := max(at-charactersAtEachSide, 0), min(at+charactersAtEachSide, len(line))
	text := plain.Line(strings.TrimSuffix(string(line[first:end]), "\n"))
	if first > 0 {
		text = "..." + text
	}
	if end < len(line) {
		text += "..."
	}
	return text
}
