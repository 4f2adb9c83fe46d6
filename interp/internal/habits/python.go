package habits

import (
	"strings"

	"github.com/cordon-sim/cordon/interp/internal/tokens"
)

// statement covers the statements that Starlark lacks.
func (s script) statement(i int, _ string) advice {
	t, next := s.At(i), s.At(i+1)
	if t.Kind == tokens.Keyword && (next.Is("=") || s.At(i-1).Is(".")) {
		return advise(i, "%s is a reserved word; choose another name, such as %s_", t.Text, t.Text)
	}
	if s.At(i-1).Is("lambda") && t.Is("=") {
		return advice{i - 1, "lambda is a reserved word; choose another name, such as lambda_"}
	}
	if !s.StartsStatement(i) {
		return advice{}
	}
	switch t.Text {
	case "import", "from":
		return advice{i, s.imported(i)}
	case "try", "except", "finally":
		return advice{i, "errors cannot be caught; test first, as in if key in d: or d.get(key, default)"}
	case "raise":
		if open := s.At(i + 2); open.Is("(") && open.Partner > i+3 {
			return advise(i, "there is no raise; write fail(%s)", s.Quote(i+3, open.Partner-1))
		}
		return advice{i, `there is no raise; write fail("message")`}
	case "class":
		return advise(i, "there are no classes; write a function that returns a record: def %s(x): return struct(x = x)", next.Text)
	case "with":
		return advice{i, `there is no with; to read a file, write t = read_table("file.csv")`}
	case "global", "nonlocal":
		return advise(i, `there is no %s; a function can read %s as it is, and to change it, keep it in a dict: state["%s"] = ...`, t.Text, next.Text, next.Text)
	case "del":
		if last := s.OperandEnd(i + 1); s.At(last).Is("]") && !strings.Contains(s.rest(i), ":") {
			open := s.At(last).Partner
			return advise(i, "there is no del; write %s.pop(%s)", s.Quote(i+1, open-1), s.Quote(open+1, last-1))
		}
		return advice{i, "there is no del; write x = None to let go of a value, or x.pop(key) to remove an item"}
	case "yield":
		return advise(i, "there is no yield; collect a list with items.append(%s), and return it", s.rest(i))
	case "@":
		return advise(i, "there are no decorators; after the def, write f = %s(f)", s.rest(i))
	}
	return advice{}
}

func (s script) imported(i int) string {
	module, name := s.At(i+1).Text, "name"
	if s.At(i).Is("from") && s.At(i+3).Kind == tokens.Name {
		name = s.At(i + 3).Text
	}
	switch {
	case module == "math" || module == "json":
		return module + " is always there, without an import; write " + module + "." + name
	case packages[module] != "":
		return "there is no " + module + "; " + packages[module]
	}
	return `there is no import; to use a file of your own, write load("` + module + `.star", "` + name + `")`
}

func (s script) expression(i int, message string) advice {
	t, before := s.At(i), s.At(i-1)
	open := s.At(t.Inside)
	switch {
	case strings.Contains(message, "does not associate"):
		return s.chain(i)
	case t.Is("for") && open.Is("("):
		return advise(i, "there are no generator expressions; add square brackets: [%s]", s.Quote(t.Inside+1, open.Partner-1))
	case open.Is("{") && t.Is(",", "for") && strings.HasSuffix(message, "want ':'"):
		return s.set(t.Inside)
	case t.Is("}") && strings.HasSuffix(message, "want ':'"):
		return s.set(t.Partner)
	case t.Is("is"):
		operator, last := "==", i
		if s.At(i + 1).Is("not") {
			operator, last = "!=", i+1
		}
		return advise(i, "is works only with None, True and False; write %s %s %s", s.left(i), operator, s.right(last))
	case t.Is("**="):
		return advise(i, "there is no **=; write %s = %s ** (%s)", s.left(i), s.left(i), s.rest(i))
	case t.Is("**") && open.Is("{"):
		return advice{i, "** cannot unpack into a dict; to merge two, write a | b"}
	case t.Is("*") && (open.Is("[", "(") || s.StartsStatement(i) || before.Is(",")):
		return advice{i, "* unpacks only in a call; join lists with +, and split them with slices such as x[1:]"}
	case t.Is(":") && s.At(i+1).Is("="):
		return advise(i, "there is no :=; write %s = ... on a line before", s.left(i))
	case t.Is("->") && before.Is(")"), t.Is(":") && before.Kind == tokens.Name && (s.StartsStatement(i-1) || s.At(t.Inside-2).Is("def")):
		return advice{i, "there are no type annotations; leave this one out"}
	case t.Is("if") && before.Is("else"):
		return advice{i - 1, "write elif for else if"}
	case t.Is("else") && s.StartsStatement(i):
		return advice{i, "this else belongs to no if; align it with its if (a loop takes no else)"}
	case t.Kind == tokens.Newline && before.Is("+", "-") && s.At(i-2).Is(before.Text):
		return advise(i-2, "there is no %s; write %s %s= 1", before.Text+before.Text, s.left(i-2), before.Text)
	case t.Is("//") && s.StartsStatement(i):
		return advice{i, "a comment starts with #"}
	case t.Is("="):
		return s.equals(i)
	}
	return advice{}
}

func (s script) set(open int) advice {
	return advise(open, "there are no set literals; write set([%s]), or for a dict {key: value}", s.Quote(open+1, s.At(open).Partner-1))
}

// chain explains a < b < c, where i is the second operator.
func (s script) chain(i int) advice {
	ends := func(t tokens.Token) bool {
		return t.Kind == tokens.Keyword || t.Is(",", ":", "=", "+=", "assert", "<", "<=", ">", ">=", "==", "!=")
	}
	middle := s.Reach(i, -1, ends)
	first, last := s.Reach(middle-1, -1, ends), s.Reach(i, 1, ends)
	if joint := s.Reach(i, -1, func(t tokens.Token) bool { return t.Is("&", "|") }) - 1; joint > middle {
		return advise(joint, "%s binds tighter than a comparison; write %s %s %s",
			s.At(joint).Text, s.Quote(first, joint-1), logical[s.At(joint).Text], s.Quote(joint+1, last))
	}
	return advise(i, "comparisons cannot be chained; write %s and %s", s.Quote(first, i-1), s.Quote(middle, last))
}

func (s script) equals(i int) advice {
	first, _ := s.Line(i)
	switch t := s.At(i); {
	case t.Inside < 0 && s.At(first).Is("if", "elif", "while", "assert") || s.At(s.OperandStart(i-1)-1).Is("if"):
		return advise(i, "= assigns; to compare, write %s == %s", s.left(i), s.right(i))
	case s.At(t.Inside).Is("{"):
		return advise(i, `a dict takes colons; write "%s": %s`, strings.Trim(s.left(i), `"'`), s.right(i))
	case t.Inside < 0 && s.At(s.OperandStart(i-1)-1).Is("="):
		return advice{i, "an assignment has one =; give each variable a line of its own"}
	}
	return advice{}
}

// omission covers a comma, a colon or brackets that were left out.
func (s script) omission(i int, message string) advice {
	t, before := s.At(i), s.At(i-1)
	adjacent := before.EndsOperand() && (t.Kind == tokens.Name || t.Kind == tokens.Number || t.Kind == tokens.String)
	switch {
	case t.Kind == tokens.Newline && strings.HasSuffix(message, "want ':'"):
		return advice{i, message + "; end the line with a colon"}
	case t.Kind == tokens.Newline && before.Kind == tokens.Symbol && !before.Is("=", "%") && !before.EndsOperand():
		return advice{i, message + "; to continue on the next line, put the whole expression in parentheses"}
	case before.Is("%") && s.At(i-2).Kind == tokens.Number:
		return advise(i-1, "there are no percentages; write %s / 100", s.At(i-2).Text)
	case !adjacent:
	case before.Is("print") && s.StartsStatement(i-1):
		return advise(i, "print needs parentheses; write print(%s)", s.rest(i-1))
	case before.Kind == tokens.Number && before.End() == t.Offset && t.Kind == tokens.Name:
		return advise(i-1, "%s is neither a number nor a name; write %s, or %s * %s", before.Text+t.Text, before.Text, before.Text, t.Text)
	case before.Kind == tokens.String && t.Kind == tokens.String:
		return advice{i, "two strings stand side by side; join them with +, or part them with a comma"}
	case t.Inside >= 0:
		return advise(i, "a comma is missing after %s", s.left(i))
	}
	return advice{}
}
