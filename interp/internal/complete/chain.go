package complete

import (
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"
)

const (
	name = `[\pL_][\pL\d_]*`
	link = `\.` + name + `|\[(?:-?\d+|"[^"\\]*"|'[^'\\]*')\]`
)

var (
	chainAtEnd = regexp.MustCompile(`(?:^|[^\pL\d_.])(` + name + `)((?:` + link + `)*)$`)
	links      = regexp.MustCompile(link)
	wordAtEnd  = regexp.MustCompile(`[\pL\d_]*$`)
)

// valueAtEnd evaluates the chain of names, dots and literal indexes that code
// ends in, or returns nil. It calls nothing, so it changes nothing.
func (s Scope) valueAtEnd(code string) starlark.Value {
	match := chainAtEnd.FindStringSubmatch(code)
	if match == nil {
		return nil
	}
	value := s.Values[match[1]]
	for _, next := range links.FindAllString(match[2], -1) {
		value = follow(value, next)
	}
	return value
}

func follow(value starlark.Value, link string) starlark.Value {
	if attribute, ok := strings.CutPrefix(link, "."); ok {
		if holder, ok := value.(starlark.HasAttrs); ok {
			if found, err := holder.Attr(attribute); err == nil {
				return found
			}
		}
		return nil
	}
	inside := link[1 : len(link)-1]
	index, err := strconv.Atoi(inside)
	var key starlark.Value = starlark.MakeInt(index)
	if err != nil {
		key = starlark.String(strings.Trim(inside, inside[:1]))
	}
	switch value := value.(type) {
	case starlark.Mapping:
		if found, ok, _ := value.Get(key); ok {
			return found
		}
	case starlark.Indexable:
		if index < 0 {
			index += value.Len()
		}
		if err == nil && index >= 0 && index < value.Len() {
			return value.Index(index)
		}
	}
	return nil
}

// keysOf lists the strings that can index value: a table's columns, say.
func keysOf(value starlark.Value) (keys []string) {
	if value != nil && value.Type() == "table" {
		value = follow(value, ".columns")
	} else if _, ok := value.(starlark.IterableMapping); !ok {
		return nil
	}
	if iterable, ok := value.(starlark.Iterable); ok {
		for key := range starlark.Elements(iterable) {
			if text, ok := key.(starlark.String); ok {
				keys = append(keys, string(text))
			}
		}
	}
	return keys
}
