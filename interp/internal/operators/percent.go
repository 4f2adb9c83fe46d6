package operators

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

var conversionPattern = regexp.MustCompile(`%(\([^)]*\))?([-+ #0]*)(\*|\d*)(\.\*|\.\d*)?[hlL]?(.?)`)

// conversion is one such as %(name)-8.2f.
type conversion struct{ text, key, flags, width, precision, kind string }

// operands are the right side of %.
type operands struct {
	whole starlark.Value
	left  starlark.Tuple
}

// interpolate is template % right.
func (w writer) interpolate(template string, right starlark.Value) (string, error) {
	values := operands{whole: right, left: starlark.Tuple{right}}
	if tuple, ok := right.(starlark.Tuple); ok {
		values.left = tuple
	}
	var err error
	text := conversionPattern.ReplaceAllStringFunc(template, func(text string) string {
		if text == "%%" || err != nil {
			return "%"
		}
		part := conversionPattern.FindStringSubmatch(text)
		text, err = w.fill(conversion{text, part[1], part[2], part[3], part[4], part[5]}, &values)
		return text
	})
	if _, byName := right.(starlark.Mapping); err == nil && len(values.left) > 0 && !byName {
		err = errors.New("too many arguments for format string; each needs a place such as %s")
	}
	return text, err
}

func (o *operands) take(key string) (starlark.Value, error) {
	if key != "" {
		mapping, ok := o.whole.(starlark.Mapping)
		if !ok {
			return nil, fmt.Errorf("%%%s needs a dict on the right of %%", key)
		}
		name := starlark.String(key[1 : len(key)-1])
		value, found, err := mapping.Get(name)
		if err == nil && !found {
			err = fmt.Errorf("key %s not in dict", name)
		}
		return value, err
	}
	if len(o.left) == 0 {
		return nil, errors.New(`not enough arguments for format string; give a tuple, as in "%s %s" % (a, b), and write %% for a percent sign`)
	}
	value := o.left[0]
	o.left = o.left[1:]
	return value, nil
}

// takeStar replaces the * in a width or a precision.
func (o *operands) takeStar(size *string) error {
	if !strings.HasSuffix(*size, "*") {
		return nil
	}
	value, err := o.take("")
	if err != nil {
		return err
	}
	if _, ok := value.(starlark.Int); !ok {
		return fmt.Errorf("* in a format needs a whole number, not %s", value.Type())
	}
	*size = strings.TrimSuffix(*size, "*") + value.String()
	return nil
}

func (w writer) fill(c conversion, values *operands) (string, error) {
	if c.kind == "," {
		return "", errors.New(`% has no thousands separator; write f"{x:,}" or format(x, ",.2f")`)
	}
	if !c.isAmong("srcdiuoxXeEfFgG") {
		return "", fmt.Errorf("unknown conversion %q; write %%s, %%d or %%.2f, and %%%% for a percent sign", c.text)
	}
	if err := errors.Join(values.takeStar(&c.width), values.takeStar(&c.precision)); err != nil {
		return "", err
	}
	if width, negative := strings.CutPrefix(c.width, "-"); negative {
		c.width, c.flags = width, c.flags+"-"
	}
	if c.precision == "." {
		c.precision = ".0"
	}
	value, err := values.take(c.key)
	if err != nil {
		return "", err
	}
	if c.isAmong("src") {
		return w.fillText(c, value)
	}
	return w.fillNumber(c, value)
}

func (w writer) fillText(c conversion, value starlark.Value) (string, error) {
	if c.kind == "c" {
		if code, err := starlark.AsInt32(value); err == nil {
			value = starlark.String(rune(code))
		}
		if text, _ := starlark.AsString(value); len([]rune(text)) != 1 {
			return "", fmt.Errorf("%s needs one character", c.text)
		}
		c.kind = "s"
	}
	text, err := w.convert(value, c.kind)
	if err != nil {
		return "", err
	}
	return w.format(text, c.alignment()+c.width+c.precision)
}

func (w writer) fillNumber(c conversion, value starlark.Value) (text string, err error) {
	_, isNumber := starlark.AsFloat(value)
	if _, isBool := value.(starlark.Bool); !isNumber && !isBool {
		return "", fmt.Errorf("%s needs a number, not %s; %%s takes anything", c.text, value.Type())
	}
	style := c.flag("+", " ") + c.flag("#")
	if c.isAmong("diu") {
		if c.kind = "d"; isNumber {
			if value, err = starlark.NumberToInt(value); err != nil {
				return "", err
			}
		}
	}
	if c.precision != "" && c.isAmong("doxX") {
		// The precision of a whole number is its least number of digits.
		bare, err := w.format(value, style+c.kind)
		if err != nil {
			return "", err
		}
		digits := strings.TrimLeft(bare, "+- ")
		if c.kind != "d" {
			digits = strings.TrimPrefix(digits, "0"+c.kind)
		}
		least, _ := strconv.Atoi(c.precision[1:])
		width := len(bare) - len(digits) + least
		if c.precision = ""; c.flag("-", "0") != "0" {
			text, err = w.format(value, style+"0"+strconv.Itoa(width)+c.kind)
			if err != nil {
				return "", err
			}
			return w.format(starlark.String(text), c.alignment()+c.width)
		}
		asked, _ := strconv.Atoi(c.width)
		c.width = strconv.Itoa(max(width, asked))
	}
	if c.flag("-", "0") == "0" {
		return w.format(value, style+"0"+c.width+c.precision+c.kind)
	}
	return w.format(value, c.alignment()+style+c.width+c.precision+c.kind)
}

// flag returns the first of these flags that is set.
func (c conversion) flag(flags ...string) string {
	for _, flag := range flags {
		if strings.Contains(c.flags, flag) {
			return flag
		}
	}
	return ""
}

func (c conversion) alignment() string {
	if c.flag("-") != "" {
		return "<"
	}
	return ">"
}

func (c conversion) isAmong(kinds string) bool { return strings.ContainsAny(c.kind, kinds) }
