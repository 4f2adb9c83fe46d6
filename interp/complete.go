package interp

import (
	"maps"

	"github.com/cordon-sim/cordon/builtins/manual"
	"github.com/cordon-sim/cordon/interp/internal/complete"
)

// complete serves as the terminal's repl.Completer.
func (s *Session) complete(typed, after string) (words []string, replaced int) {
	values := maps.Clone(s.builtins)
	maps.Copy(values, s.globals.Assigned())
	library := func() []manual.Topic {
		topics, _ := libraryTopics() // What did load is still worth offering.
		return topics
	}
	return complete.Scope{Values: values, Manual: builtinManual(), Library: library}.Complete(typed, after)
}
