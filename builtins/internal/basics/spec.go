package basics

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

// widest bounds a width or a precision, so that a slip cannot fill the memory.
const widest = 10_000

var specPattern = regexp.MustCompile(`^(?s:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d*)([,_])?(?:\.(\d+))?([a-zA-Z%])?$`)

// spec is a format specification of Python's, such as ">10,.2f".
type spec struct {
	fill, align, sign string
	noNegativeZero    bool
	alternate, zero   bool
	width             int
	separator         string
	precision         int // -1 if absent
	kind              string
}

func parseSpec(text string) (spec, error) {
	part := specPattern.FindStringSubmatch(text)
	if part == nil {
		return spec{}, fmt.Errorf(`%q is not a format; write alignment, width, separator, precision and type in that order, as in ">10,.2f"`, text)
	}
	s := spec{
		fill: part[1], align: part[2], sign: part[3], noNegativeZero: part[4] != "", alternate: part[5] != "",
		zero: part[6] != "", separator: part[8], precision: -1, kind: part[10],
	}
	// Atoi gives 0 for no digits, and the largest int for too many.
	s.width, _ = strconv.Atoi(part[7])
	if part[9] != "" {
		s.precision, _ = strconv.Atoi(part[9])
	}
	if max(s.width, s.precision) > widest {
		return spec{}, fmt.Errorf("%q: a width or precision must be at most %d", text, widest)
	}
	if s.fill == "" {
		s.fill = " "
		if s.zero {
			s.fill = "0"
		}
	}
	return s, nil
}

// pad fills the width. The alignment "=" pads between prefix and body.
func (s spec) pad(align, prefix, body string) string {
	missing := max(s.width-utf8.RuneCountInString(prefix+body), 0)
	fill := func(n int) string { return strings.Repeat(s.fill, n) }
	switch align {
	case "<":
		return prefix + body + fill(missing)
	case "^":
		return fill(missing/2) + prefix + body + fill(missing-missing/2)
	case "=":
		return prefix + fill(missing) + body
	}
	return fill(missing) + prefix + body
}

// number is a number in writing, in the parts that a spec arranges.
type number struct {
	negative bool
	base     string // such as "0x"
	digits   string // those that are grouped
	group    int
	rest     string
}

func (s spec) arrange(n number) string {
	prefix := strings.TrimPrefix(s.sign, "-") + n.base
	if n.negative {
		prefix = "-" + n.base
	}
	align := s.align
	if align == "" && s.zero {
		align = "="
	}
	if s.separator != "" && n.digits != "" {
		if align == "=" && s.fill == "0" { // leading zeros are grouped too
			room := s.width - len(prefix) - len(n.rest)
			n.digits = strings.Repeat("0", max(room-(room-1)/(n.group+1)-len(n.digits), 0)) + n.digits
		}
		n.digits = grouped(n.digits, n.group, s.separator)
	}
	return s.pad(align, prefix, n.digits+n.rest)
}

func grouped(digits string, size int, separator string) string {
	var text strings.Builder
	for i, digit := range digits {
		if i > 0 && (len(digits)-i)%size == 0 {
			text.WriteString(separator)
		}
		text.WriteRune(digit)
	}
	return text.String()
}
