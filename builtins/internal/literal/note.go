package literal

import "strings"

// IsNote reports whether text begins as comments, credits and footnotes do.
func IsNote(text string) bool {
	if text == "" {
		return false
	}
	for _, start := range [...]string{"#", "*", "©", "(c) ", "†", "¹", "²", "³", "___", "http://", "https://"} {
		if strings.HasPrefix(text, start) {
			return start != "#" || !IsMissing(text) && !strings.HasSuffix(text, "!") && !IsDigits(text[1:])
		}
	}
	if digits := leadingDigits(text); digits > 0 {
		return digits == 1 && strings.HasPrefix(text[1:], ") ")
	}
	label, _, labelled := strings.Cut(text, ":")
	if !labelled {
		return false
	}
	switch strings.ToLower(strings.TrimSpace(label)) {
	case "source", "sources", "data source", "note", "notes", "footnote", "copyright", "licence", "license", "last updated", "updated", "as of",
		"quelle", "quellen", "datenquelle", "hinweis", "hinweise", "anmerkung", "anmerkungen", "fußnote", "stand", "datenstand":
		return true
	}
	return false
}
