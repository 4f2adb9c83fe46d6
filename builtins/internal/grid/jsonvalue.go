package grid

import (
	"encoding/json"
	"strings"
)

// member is a value in an array or object, as JSON text.
type member struct{ name, value string }

// members splits a valid array or object. Decoding into a map would lose the
// order of the columns, and hide a repeated name.
func members(container string) (found []member) {
	name, start, depth := "", 1, 0
	for i := 1; i < len(container); i++ {
		switch c := container[i]; {
		case c == '"':
			for i++; container[i] != '"'; i++ {
				if container[i] == '\\' {
					i++
				}
			}
		case c == '[' || c == '{':
			depth++
		case depth > 0:
			if c == ']' || c == '}' {
				depth--
			}
		case c == ':':
			name, start = unquote(strings.TrimSpace(container[start:i])), i+1
		case c == ',' || c == ']' || c == '}':
			if value := strings.TrimSpace(container[start:i]); value != "" {
				found = append(found, member{name, value})
			}
			start = i + 1
		}
	}
	return found
}

func unquote(quoted string) (text string) {
	if !strings.Contains(quoted, `\`) {
		return quoted[1 : len(quoted)-1]
	}
	_ = json.Unmarshal([]byte(quoted), &text) // The decoder has checked it.
	return text
}

func jsonCell(value string) Cell {
	switch value[0] {
	case 'n':
		return Cell{}
	case 't', 'f':
		return Cell{Text: value}
	case '"':
		return Cell{unquote(value), Text}
	case '[', '{':
		return Cell{value, Text}
	}
	if strings.TrimPrefix(value, "-") == "1e999" { // JSON has no word for infinity.
		value = strings.Replace(value, "1e999", "inf", 1)
	}
	return Cell{value, Number}
}
