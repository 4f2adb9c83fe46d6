// Package complete finds what Tab can add to unfinished code.
package complete

import (
	"slices"
	"strings"
	"unicode"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/manual"
)

var reserved = []string{"break", "continue", "def", "elif", "else", "for", "lambda", "load", "pass", "return", "while"}

// Scope is what code can refer to.
type Scope struct {
	Values starlark.StringDict
	Manual manual.Manual
	// Library has a topic for each file, under the name that load knows it by.
	Library func() []manual.Topic
}

// Complete returns, in order, the words that may replace the last few bytes of
// typed. after is what follows the cursor.
func (s Scope) Complete(typed, after string) (words []string, replaced int) {
	switch p := locate(typed); {
	case p.inComment:
		return nil, 0
	case p.quote != "":
		return s.inString(p, after), len(p.text)
	default:
		word := wordAtEnd.FindString(p.code)
		private := func(name string) bool { return word == "" && name[0] == '_' }
		return slices.DeleteFunc(startingWith(word, s.inCode(p, word)), private), len(word)
	}
}

func (s Scope) inCode(p place, word string) []string {
	if holder, ok := strings.CutSuffix(p.code, "."+word); ok {
		if value, ok := s.valueAtEnd(holder).(starlark.HasAttrs); ok {
			return slices.DeleteFunc(slices.Clone(value.AttrNames()), isNoName)
		}
		return nil
	}
	names := slices.Concat(slices.DeleteFunc(s.Values.Keys(), isNoName), reserved)
	if len(p.brackets) == 0 {
		return names
	}
	call := p.brackets[len(p.brackets)-1]
	if call.opener != '(' || strings.TrimSpace(call.last()) != word {
		return names
	}
	keywords := s.unusedKeywords(call)
	onlyKeywordsCanFollow := slices.ContainsFunc(call.items, func(item string) bool { return keywordOf(item) != "" })
	if len(keywords) > 0 && (word == "" || onlyKeywordsCanFollow) {
		return keywords
	}
	return append(keywords, names...)
}

func (s Scope) inString(p place, after string) []string {
	var choices []string
	closing := p.quote
	for i, b := range slices.Backward(p.brackets) {
		if b.opener == '(' {
			choices = s.choices(b)
		} else if indexed := s.valueAtEnd(b.before); b.opener == '[' && indexed != nil {
			if choices = keysOf(indexed); i == len(p.brackets)-1 {
				closing = p.quote + "]"
			}
		} else if b.opener == '[' {
			continue // a list, in which the bracket around it decides
		}
		break
	}
	words := slices.DeleteFunc(startingWith(p.text, choices), func(word string) bool {
		return strings.ContainsAny(word, p.quote+`\`) || strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsPrint(r) })
	})
	if len(words) == 1 && !strings.HasPrefix(after, p.quote) {
		words[0] += closing
	}
	return words
}

func startingWith(prefix string, candidates []string) (words []string) {
	for _, candidate := range candidates {
		if strings.HasPrefix(candidate, prefix) {
			words = append(words, candidate)
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// isNoName holds for what cannot be typed as a name, such as hidden variables.
func isNoName(text string) bool { return text == "" || wordAtEnd.FindString(text) != text }
