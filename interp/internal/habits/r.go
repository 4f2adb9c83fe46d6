package habits

import (
	"strings"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

var logical = map[string]string{"&": "and", "&&": "and", "|": "or", "||": "or"}

// arrow explains the <- at i, unless it compares with a negative number.
func (s script) arrow(i int) advice {
	if !s.StartsStatement(s.OperandStart(i - 1)) {
		return advice{}
	}
	if s.At(i + 2).Is("function") {
		return advise(i, "<- does not assign; write def %s%s: and indent the body", s.left(i), s.Quote(i+3, s.At(i+3).Partner))
	}
	return advise(i, "<- does not assign; write %s = %s", s.left(i), s.rest(i+1))
}

func (s script) rSyntax(i int, message string) advice {
	t, before, next := s.At(i), s.At(i-1), s.At(i+1)
	first, _ := s.Line(i)
	switch {
	case t.Is("$"):
		return advise(i, `there is no $; write %s["%s"] for a column, or %s.%s for a field`, s.left(i), next.Text, s.left(i), next.Text)
	case t.Is("&&", "||"):
		return advise(i, "there is no %s; write %s, or %s between the conditions of a trigger", t.Text, logical[t.Text], t.Text[:1])
	case t.Is("!"):
		return advise(i, "there is no !; write not %s", s.right(i))
	case t.Is("in") && before.Is("%") && next.Is("%"):
		return advise(i-1, "there is no %in%; write %s in %s", s.left(i-1), s.right(i+1))
	case t.Is(">") && before.Is("%", "|"):
		return advice{i - 1, "there are no pipes; write f(x), or give each step a variable"}
	case t.Is("%") && before.Is("%"):
		return advise(i-1, "there is no %%; write %s % %s", s.left(i-1), s.right(i))
	case before.Is(")") && s.At(before.Partner-1).Is("function"):
		parameters := s.Quote(before.Partner+1, i-2)
		return advise(before.Partner-1, "there is no function; write lambda %s: ..., or def name(%s):", parameters, parameters)
	case before.Is(")") && s.At(first).Is("for") && before.Partner == first+1:
		return advise(first+1, "for takes no parentheses; write for %s:", s.Quote(first+2, i-2))
	case t.Is("{") && s.At(first).Is("if", "elif", "else", "for", "while", "def"):
		return advice{i, "a block takes no braces; end the line with a colon, and indent the body"}
	case t.Is(":") && before.Kind == tokens.Number && next.EndsOperand() && !s.At(t.Inside).Is("{"):
		return advise(i, "a colon makes no sequence; write range(%s, %s + 1)", before.Text, s.right(i))
	case strings.HasPrefix(message, "keyword argument must") && s.left(i) == "na.rm":
		return advice{i - 3, "there is no na.rm; write skip_missing = True"}
	}
	return advice{}
}
