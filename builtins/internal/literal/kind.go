package literal

import "strings"

// Kind is what a cell looks like on its own.
type Kind uint8

// The kinds of cell. Those from Numeric on are values.
const (
	Empty Kind = iota
	Gap
	Words
	Numeric
	Dated
	Truth
)

// IsValue reports whether the kind is a number, a date or a truth value.
func (k Kind) IsValue() bool { return k >= Numeric }

// KindOf classifies text. Codes such as 07131 count as Numeric.
func KindOf(text string) Kind {
	switch {
	case text == "":
		return Empty
	case IsDigits(text):
		return Numeric
	case IsMissing(text):
		return Gap
	}
	if _, ok := SplitDate(text); ok {
		return Dated
	}
	for _, decimal := range [...]byte{'.', ','} {
		if _, ok := ParseNumber(text, decimal); ok {
			return Numeric
		}
	}
	if _, ok := ParseTruth(text); ok {
		return Truth
	}
	return Words
}

// ParseTruth reads true and false, in English or German.
func ParseTruth(text string) (truth, ok bool) {
	switch len(text) {
	case len("true"):
		truth = strings.EqualFold(text, "true") || strings.EqualFold(text, "wahr")
		return truth, truth
	case len("false"), len("falsch"):
		return false, strings.EqualFold(text, "false") || strings.EqualFold(text, "falsch")
	}
	return false, false
}

// IsMissing knows the signs for a gap among numbers, dates or truth values.
func IsMissing(text string) bool {
	switch text {
	case "", "NA", "na", "N/A", "n/a", "n.a.", "N.A.", "#N/A", "#NV", "<NA>", "NaN", "nan", "NaT", "null", "NULL", "None", `\N`,
		".", "..", "...", "…", ":", "-", "--", "–", "—", "/", "?", "x", "X", "[x]", "k.A.", "k. A.":
		return true
	}
	return false
}
