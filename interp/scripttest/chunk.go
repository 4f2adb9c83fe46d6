package scripttest

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

type chunk struct {
	path      string
	firstLine int
	source    string
	failure   *expectation
	warnings  []expectation
}

type expectation struct {
	line    int
	pattern *regexp.Regexp
}

func split(path, text string) ([]*chunk, error) {
	chunks := []*chunk{{path: path, firstLine: 1}}
	for i, line := range strings.Split(text, "\n") {
		if strings.TrimSpace(line) == "---" {
			chunks = append(chunks, &chunk{path: path, firstLine: i + 2})
			continue
		}
		c := chunks[len(chunks)-1]
		c.source += line + "\n"
		if _, comment, ok := strings.Cut(line, "### "); ok {
			if err := c.expect(i+1, comment); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, i+1, err)
			}
		}
	}
	return chunks, nil
}

func (c *chunk) expect(line int, comment string) error {
	quoted, isWarning := strings.CutPrefix(strings.TrimSpace(comment), "warning ")
	text, err := strconv.Unquote(quoted)
	if err != nil {
		// Not a Go string, so allow \( and the like without doubling the backslash.
		if len(quoted) < 2 || quoted[0] != '"' || quoted[len(quoted)-1] != '"' {
			return fmt.Errorf("want a regular expression in quotes after ###, not %s", quoted)
		}
		text = quoted[1 : len(quoted)-1]
	}
	pattern, err := regexp.Compile(text)
	switch {
	case err != nil:
		return err
	case isWarning:
		c.warnings = append(c.warnings, expectation{line, pattern})
	case c.failure != nil:
		return errors.New("a chunk stops at its first error, so it cannot expect a second")
	default:
		c.failure = &expectation{line, pattern}
	}
	return nil
}
