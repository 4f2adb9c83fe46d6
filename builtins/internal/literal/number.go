// Package literal reads the text of one cell as a number, a date or a sign for
// a missing value.
package literal

import (
	"strconv"
	"strings"
)

// Number is a number as a cell wrote it.
type Number struct {
	// Float is the value; 12% is 0.12.
	Float float64
	// Int is the exact value, if Whole.
	Int            int64
	Whole, Percent bool
}

// PlainInt reads the commonest cell quickly: digits with no leading zero.
func PlainInt(text string) (n int64, ok bool) {
	if text == "" || len(text) > 18 || text[0] == '0' && len(text) > 1 {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		n = n*10 + int64(digit)
	}
	return n, true
}

// ParseNumber reads text whose decimal mark is '.' or ','. A code such as 07131
// is no number, and nor is one too long to keep all its digits.
func ParseNumber(text string, decimal byte) (Number, bool) {
	plain := make([]byte, 0, 32)
	text, negative := cutSign(text)
	if negative {
		plain = append(plain, '-')
	}
	if text == "inf" || text == "Inf" || text == "Infinity" {
		x, err := strconv.ParseFloat(string(plain)+text, 64)
		return Number{Float: x}, err == nil
	}
	text, percent := strings.CutSuffix(text, "%")
	if percent {
		text = strings.TrimSpace(text)
	}
	plain, rest, grouped, ok := appendWholePart(plain, text, decimal)
	if !ok {
		return Number{}, false
	}
	if rest == "" && !percent {
		n, err := strconv.ParseInt(string(plain), 10, 64)
		return Number{Float: float64(n), Int: n, Whole: true}, err == nil
	}
	if rest != "" && rest[0] == decimal {
		end := 1 + leadingDigits(rest[1:])
		if end == 1 {
			return Number{}, false
		}
		plain, rest = append(append(plain, '.'), rest[1:end]...), rest[end:]
	}
	switch {
	case rest == "" && percent: // Dividing afterwards would round twice.
		plain = append(plain, "e-2"...)
	case rest == "":
	case percent || grouped || rest[0]|0x20 != 'e' || !IsDigits(strings.TrimLeft(rest[1:], "+-")):
		return Number{}, false
	}
	x, err := strconv.ParseFloat(string(append(plain, rest...)), 64)
	return Number{Float: x, Percent: percent}, err == nil
}

func cutSign(text string) (rest string, negative bool) {
	switch {
	case text == "" || '0' <= text[0] && text[0] <= '9':
		return text, false
	case text[0] == '-' || text[0] == '+':
		return text[1:], text[0] == '-'
	}
	if rest, negative = strings.CutPrefix(text, "−"); negative {
		return rest, true
	}
	return strings.CutPrefix(text, "–")
}

// appendWholePart copies the digits before the decimal mark, without their
// thousands marks.
func appendWholePart(plain []byte, text string, decimal byte) (_ []byte, rest string, grouped, ok bool) {
	first := leadingDigits(text)
	if first == 0 {
		return plain, text, false, text != "" && text[0] == decimal
	}
	plain, rest = append(plain, text[:first]...), text[first:]
	mark := thousandsMark(rest, decimal)
	for mark != "" && strings.HasPrefix(rest, mark) {
		rest = rest[len(mark):]
		if leadingDigits(rest) != 3 || first > 3 {
			return plain, rest, true, false
		}
		plain, rest, grouped = append(plain, rest[:3]...), rest[3:], true
	}
	return plain, rest, grouped, text[0] != '0' || first == 1 && !grouped
}

func thousandsMark(rest string, decimal byte) string {
	if rest == "" || rest[0] == decimal {
		return ""
	}
	for _, mark := range [...]string{".", ",", " ", "'", "’", "\u00a0", "\u202f", "\u2009"} {
		if strings.HasPrefix(rest, mark) {
			return mark
		}
	}
	return ""
}

func leadingDigits(text string) int {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return i
		}
	}
	return len(text)
}

// IsDigits reports whether text is one digit or more, and nothing else.
func IsDigits(text string) bool { return text != "" && leadingDigits(text) == len(text) }
