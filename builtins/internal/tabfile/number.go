package tabfile

import (
	"strconv"
	"strings"
)

// notation is a way to write numbers: 1,234.5 or 1.234,5.
type notation struct{ decimal, thousands string }

var (
	withPoint = notation{".", ","}
	withComma = notation{",", "."}
)

// reading returns what text could be in this notation: a whole number, a
// fraction, or neither. A code such as 07131 is no number, and nor is one too
// long to keep all its digits.
func (n notation) reading(text string) form {
	unsigned := withoutSign(text)
	if unsigned == "inf" || unsigned == "Inf" {
		return fraction
	}
	mantissa, exponent, hasExponent := strings.Cut(unsigned, "e")
	if !hasExponent {
		mantissa, exponent, hasExponent = strings.Cut(unsigned, "E")
	}
	whole, decimals, hasDecimals := strings.Cut(mantissa, n.decimal)
	switch {
	case hasExponent && (!isDigits(withoutSign(exponent)) || strings.Contains(whole, n.thousands)),
		hasDecimals && !isDigits(decimals),
		!n.isWholePart(whole) && (whole != "" || !hasDecimals):
		return 0
	case hasDecimals || hasExponent:
		if _, err := n.parseFloat(text); err != nil {
			return 0
		}
		return fraction
	}
	if _, err := n.parseInt(text); err != nil {
		return 0
	}
	return integer | fraction
}

func (n notation) isWholePart(text string) bool {
	first, rest, grouped := strings.Cut(text, n.thousands)
	if !isDigits(first) || first[0] == '0' && text != "0" {
		return false
	}
	if !grouped {
		return true
	}
	for group := range strings.SplitSeq(rest, n.thousands) {
		if len(group) != 3 || !isDigits(group) {
			return false
		}
	}
	return len(first) <= 3
}

func (n notation) parseInt(text string) (int64, error) {
	return strconv.ParseInt(strings.ReplaceAll(text, n.thousands, ""), 10, 64)
}

func (n notation) parseFloat(text string) (float64, error) {
	return strconv.ParseFloat(strings.Replace(strings.ReplaceAll(text, n.thousands, ""), n.decimal, ".", 1), 64)
}

func withoutSign(text string) string {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return text[1:]
	}
	return text
}

func isDigits(text string) bool {
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' {
			return false
		}
	}
	return text != ""
}
