package keeper

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/record"
)

// Warnings name files and lines, which are no part of a key. So an entry says
// which of the scenario's positions it names, and is read with their present values.

func warningsOf(r *record.Record) [][]string {
	if r.Result == nil {
		return [][]string{r.Trace.Warnings}
	}
	return [][]string{r.Trace.Warnings, r.Result.Warnings}
}

func noteMentions(r *record.Record, positions []string) {
	text := strings.Join(slices.Concat(warningsOf(r)...), "\n")
	for i, position := range positions {
		if position != "" && strings.Contains(text, position) {
			r.Trace.Mentions = append(r.Trace.Mentions, record.Mention{Index: i, Position: position})
		}
	}
}

// relocate fails if a line that a warning names has since been split.
func relocate(r *record.Record, positions []string) bool {
	moved := map[string]string{}
	for _, mention := range r.Trace.Mentions {
		if mention.Index < 0 || mention.Index >= len(positions) {
			return false
		}
		now := positions[mention.Index]
		if other, ok := moved[mention.Position]; ok && other != now {
			return false
		}
		moved[mention.Position] = now
	}
	// The longest go first, or line 1 would be found in line 12.
	var pairs []string
	for _, then := range slices.SortedFunc(maps.Keys(moved), func(a, b string) int { return cmp.Compare(len(b), len(a)) }) {
		pairs = append(pairs, then, moved[then])
	}
	replacer := strings.NewReplacer(pairs...)
	for _, warnings := range warningsOf(r) {
		for i := range warnings {
			warnings[i] = replacer.Replace(warnings[i])
		}
	}
	return true
}
