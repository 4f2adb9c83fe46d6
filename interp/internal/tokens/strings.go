package tokens

import (
	"regexp"
	"strings"
)

// deepestFString bounds f-strings inside the fields of f-strings.
const deepestFString = 10

var openingPattern = regexp.MustCompile(`^((?i:f|rf|fr)|rb|r|b|)("""|'''|"|')`)

// Opening returns the letters and the quote with which a string starts.
func Opening(text string) (prefix, quote string) {
	if part := openingPattern.FindStringSubmatch(text); part != nil {
		return strings.ToLower(part[1]), part[2]
	}
	return "", ""
}

// StringLength measures the string at the start of text, if there is one.
func StringLength(text string) (length int, closed bool) {
	if length, closed = measure(text, deepestFString); length == 0 || closed {
		return length, closed
	}
	return measure(text, 0) // it may be just a field that is not closed
}

// measure lets the fields of an f-string hold strings in the same quotes.
func measure(text string, levels int) (length int, closed bool) {
	prefix, quote := Opening(text)
	if quote == "" {
		return 0, false
	}
	hasFields, braces := levels > 0 && strings.Contains(prefix, "f"), 0
	for i := len(prefix + quote); i < len(text); i++ {
		switch rest := text[i:]; {
		case rest[0] == '\\':
			if !hasFields || !strings.HasPrefix(rest, `\{`) {
				i++
			}
		case rest[0] == '\n' && len(quote) == 1:
			return i, false
		case braces == 0 && strings.HasPrefix(rest, quote):
			return i + len(quote), true
		case !hasFields:
		case braces == 0 && strings.HasPrefix(rest, "{{"):
			i++
		case rest[0] == '{':
			braces++
		case braces == 0:
		case rest[0] == '}':
			braces--
		default:
			if inner, closed := measure(rest, levels-1); closed {
				i += inner - 1
			} else if inner > 0 {
				return i, false
			}
		}
	}
	return len(text), false
}
