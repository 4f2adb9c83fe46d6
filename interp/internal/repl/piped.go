package repl

import (
	"bufio"
	"errors"
	"io"
	"iter"

	"github.com/cordon-sim/cordon/interp/internal/source"
)

// Piped yields the entries of input as soon as each is complete. A block ends
// where it would in a file: at the next statement that is not indented.
func Piped(input io.Reader) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		reader := bufio.NewReader(source.Reader(input))
		var e entry
		for {
			line, err := reader.ReadString('\n')
			if err != nil && !errors.Is(err, io.EOF) {
				yield("", err)
				return
			}
			if e.block && !e.midStatement() && !continuesBlock.MatchString(line) && !yield(e.take(), nil) {
				return
			}
			if line != "" {
				e.add(line)
			}
			complete := err != nil || !e.block && !e.midStatement()
			if complete && !e.empty() && !yield(e.take(), nil) || err != nil {
				return
			}
		}
	}
}
