package operators

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/sim/suggest"
)

var (
	// A field may have fields in its spec, one level deep.
	bracePattern = regexp.MustCompile(`\{\{|\}\}|\{(?:[^{}]|\{[^{}]*\})*\}|[{}]`)
	fieldPattern = regexp.MustCompile(`^\{([^.\[!:{}]*)((?:\.\w+|\[[^\]]+\])*)(?:!([sr]))?(?::((?s).*))?\}$`)
	stepPattern  = regexp.MustCompile(`\.(\w+)|\[([^\]]+)\]`)
)

// template stands in for a string while its format method is looked up.
type template struct {
	starlark.HasAttrs
	text    starlark.String
	builtin starlark.Value
}

func (t template) Attr(name string) (starlark.Value, error) {
	return starlark.NewBuiltin(name, func(thread *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, kwargs []starlark.Tuple) (starlark.Value, error) {
		call := formatCall{writer: writer{thread, t.builtin}, args: args, kwargs: kwargs}
		text, err := call.expand(string(t.text))
		return starlark.String(text), err
	}).BindReceiver(t.text), nil
}

type formatCall struct {
	writer
	args     starlark.Tuple
	kwargs   []starlark.Tuple
	next     int // the argument that {} takes
	numbered bool
}

func (c *formatCall) expand(template string) (text string, err error) {
	text = bracePattern.ReplaceAllStringFunc(template, func(match string) string {
		switch {
		case err != nil:
		case match == "{{" || match == "}}":
			match = match[:1]
		case len(match) == 1:
			err = fmt.Errorf("format: unmatched %s; write %[1]s%[1]s for the brace itself", match)
		default:
			match, err = c.field(match)
		}
		return match
	})
	return text, err
}

func (c *formatCall) field(field string) (string, error) {
	part := fieldPattern.FindStringSubmatch(field)
	if part == nil {
		return "", fmt.Errorf("format: cannot read %s; write {}, {0}, {name} or {:.2f}", field)
	}
	name, steps, conversion := part[1], part[2], part[3]
	value, err := c.argument(name)
	for _, step := range stepPattern.FindAllStringSubmatch(steps, -1) {
		if err == nil {
			value, err = c.follow(value, step[1], step[2])
		}
	}
	if err == nil && conversion != "" {
		value, err = c.convert(value, conversion)
	}
	if err != nil {
		return "", fmt.Errorf("format: %s: %w", field, err)
	}
	spec, err := c.expand(part[4])
	if err != nil {
		return "", err
	}
	return c.format(value, spec)
}

func (c *formatCall) argument(name string) (starlark.Value, error) {
	index, err := strconv.Atoi(name)
	switch {
	case name == "":
		index = c.next
		c.next++
	case err != nil || index < 0:
		return c.keyword(name)
	default:
		c.numbered = true
	}
	if c.numbered && c.next > 0 {
		return nil, errors.New("number all the fields or none")
	}
	if index >= len(c.args) {
		return nil, fmt.Errorf("needs %d arguments, but got %d", index+1, len(c.args))
	}
	return c.args[index], nil
}

func (c *formatCall) keyword(name string) (starlark.Value, error) {
	var names []string
	for _, pair := range c.kwargs {
		if pair[0] == starlark.String(name) {
			return pair[1], nil
		}
		names = append(names, string(pair[0].(starlark.String)))
	}
	if len(names) == 0 {
		return nil, fmt.Errorf(`no argument has that name; write .format(%s = ...), or f"{%[1]s}"`, name)
	}
	return nil, suggest.Unknown("argument", name, names)
}

// follow takes value.attribute, or else value[item].
func (c *formatCall) follow(value starlark.Value, attribute, item string) (starlark.Value, error) {
	if attribute != "" {
		return starlark.Call(c.thread, starlark.Universe["getattr"], starlark.Tuple{value, starlark.String(attribute)}, nil)
	}
	var key starlark.Value = starlark.String(item)
	if strings.Trim(item, "0123456789") == "" {
		index, _ := strconv.Atoi(item)
		if list, ok := value.(starlark.Indexable); ok && index < list.Len() {
			return list.Index(index), nil
		}
		key = starlark.MakeInt(index)
	}
	if mapping, ok := value.(starlark.Mapping); ok {
		if found, ok, err := mapping.Get(key); ok || err != nil {
			return found, err
		}
	}
	return nil, fmt.Errorf("the %s has no item %s", value.Type(), key)
}
