package complete

import (
	"regexp"
	"strings"
)

// place is where some unfinished code ends.
type place struct {
	// code is the text with the comments blanked, and without any open string.
	code string
	// brackets are those still open, the innermost last.
	brackets []bracket
	// quote opened the string that has reached text, if any.
	quote, text string
	inComment   bool
}

// bracket is an open bracket, and what it holds so far.
type bracket struct {
	opener byte
	// before is the code up to the bracket.
	before string
	// items are the texts between its commas. The last is unfinished.
	items []string
}

var keywordOfItem = regexp.MustCompile(`^\s*(\w+)\s*=(?:[^=]|$)`)

func keywordOf(item string) string {
	if match := keywordOfItem.FindStringSubmatch(item); match != nil {
		return match[1]
	}
	return ""
}

func (b bracket) last() string { return b.items[len(b.items)-1] }

func locate(typed string) (p place) {
	for typed != "" {
		token := typed[:1]
		switch typed[0] {
		case '#':
			_, rest, ended := strings.Cut(typed, "\n")
			p.inComment, token, typed = !ended, "\n", "\n"+rest
		case '"', '\'':
			quote, length := stringAt(typed)
			if length < 0 {
				p.quote, p.text = quote, typed[len(quote):]
				return p
			}
			token = typed[:length]
		}
		p.take(token)
		typed = typed[len(token):]
	}
	return p
}

func (p *place) take(token string) {
	depth := len(p.brackets)
	if depth > 0 && token == "," {
		p.brackets[depth-1].items = append(p.brackets[depth-1].items, "")
	} else if depth > 0 {
		items := p.brackets[depth-1].items
		items[len(items)-1] += token
	}
	switch token {
	case "(", "[", "{":
		p.brackets = append(p.brackets, bracket{token[0], p.code, []string{""}})
	case ")", "]", "}":
		p.brackets = p.brackets[:max(0, depth-1)]
	}
	p.code += token
}

// stringAt measures the string that text starts with; -1 means that it is open.
func stringAt(text string) (quote string, length int) {
	if quote = strings.Repeat(text[:1], 3); !strings.HasPrefix(text, quote) {
		quote = text[:1]
	}
	for i := len(quote); i < len(text); i++ {
		if text[i] == '\\' {
			i++
		} else if strings.HasPrefix(text[i:], quote) {
			return quote, i + len(quote)
		}
	}
	return quote, -1
}
