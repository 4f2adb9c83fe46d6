package manual

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/prose"
)

const (
	usualWidth, narrowest, widest = 80, 40, 100
	longestLabel                  = 28 // beyond which a description starts below it
)

const firstExample = `people = population(size = 100000)
base = scenario(people, start = "2020-03-02", days = 365, infections = 20)
brake = policy("brake", close("school"), reduce_contacts("leisure", by = 0.7))
braked = base.replace(rules = [trigger(brake, on = above("incidence", 50))])
print(compare({"nothing": base, "brake": braked}, runs = 5))`

// sheet is text being laid out for a terminal.
type sheet struct {
	lines []string
	width int
}

func newSheet(width int) *sheet {
	return &sheet{width: min(max(cmp.Or(width, usualWidth), narrowest), widest)}
}

func (s *sheet) String() string { return strings.Join(s.lines, "\n") + "\n" }

func (s *sheet) heading(title string) { s.lines = append(s.lines, "", title) }

// paragraph wraps text after start, and indents its further lines.
func (s *sheet) paragraph(start string, indent int, text string) {
	for _, line := range prose.Wrap(text, s.width-max(indent, len(start))) {
		s.lines = append(s.lines, start+line)
		start = strings.Repeat(" ", indent)
	}
}

// code breaks only lines that are too long, and only inside brackets, so that
// it still runs.
func (s *sheet) code(indent, text string) {
	for line := range strings.SplitSeq(text, "\n") {
		line = strings.TrimRight(indent+line, " ")
		hang := line[:len(line)-len(strings.TrimLeft(line, " "))] + "    "
		for len(line) > s.width {
			at := breakPoint(line, s.width)
			if at < 0 {
				break
			}
			s.lines, line = append(s.lines, line[:at]), hang+line[at+1:]
		}
		s.lines = append(s.lines, line)
	}
}

// breakPoint finds the last space after a comma, outside strings and within
// width; failing that, the first beyond it; failing that, -1.
func breakPoint(line string, width int) int {
	at, quoted := -1, false
	for i := 1; i < len(line) && (i <= width || at < 0); i++ {
		if line[i] == '"' && line[i-1] != '\\' {
			quoted = !quoted
		}
		if !quoted && line[i-1:i+1] == ", " {
			at = i
		}
	}
	return at
}

// list sets descriptions in a column beside their labels.
func (s *sheet) list(items []Field) {
	column := 0
	for _, item := range items {
		if len(item.Name) <= min(longestLabel, s.width/3) {
			column = max(column, len(item.Name))
		}
	}
	column = max(column, 4) + 4
	for _, item := range items {
		label := "  " + item.Name + "  "
		if len(label) > column || item.Doc == "" {
			s.code("  ", item.Name)
			label = ""
		}
		s.paragraph(label+strings.Repeat(" ", column-len(label)), column, item.Doc)
	}
}

func summaries(pages []*Page) []Field {
	items := make([]Field, len(pages))
	for i, page := range pages {
		items[i] = Field{page.ShortName(), page.Summary()}
	}
	return items
}

// Overview lists every page with its summary, for a terminal of that width, or
// of the usual one for zero. It ends on an example, which thus stays in sight.
func (m Manual) Overview(width int) string {
	s := newSheet(width)
	s.paragraph("", 0, "cordon simulates epidemics, and the policies against them. Its language is Starlark, a dialect of Python.")
	for _, topic := range m {
		s.heading(topic.Title)
		s.list(summaries(topic.Pages))
	}
	s.heading("A first example")
	s.code("  ", firstExample)
	s.lines = append(s.lines, "")
	s.paragraph("", 0, "`help(trigger)` explains a function, as does `cordon doc trigger`, and `help(base)` a value. "+
		"At the prompt, Tab completes, _ is the last value, `%save FILE` keeps what you typed, and exit leaves.")
	return s.String()
}

// Text lays the page out for a terminal of that width, or the usual for zero.
func (p *Page) Text(width int) string {
	s := newSheet(width)
	s.code("", cmp.Or(p.Signature, p.Name))
	if strings.Contains(p.Doc, "\n") {
		s.lines = append(s.lines, "")
		s.prewrapped(p.Doc)
	} else if p.Doc != "" {
		s.lines = append(s.lines, "")
		s.paragraph("", 0, p.Doc)
	}
	var arguments []Field
	for _, a := range p.Arguments {
		arguments = append(arguments, a.item())
	}
	s.section("Arguments", arguments)
	s.section("Fields", p.Fields)
	s.section("Methods", summaries(p.Methods))
	if p.Example != "" {
		s.heading("Example")
		s.code("  ", p.Example)
	}
	return s.String()
}

// prewrapped keeps the lines of a docstring. If they are too long, it fills its
// paragraphs anew, and wraps indented lines each by itself.
func (s *sheet) prewrapped(doc string) {
	lines := strings.Split(doc, "\n")
	if !slices.ContainsFunc(lines, func(line string) bool { return len(line) > s.width }) {
		s.lines = append(s.lines, lines...)
		return
	}
	isProse := func(line string) bool { return line != "" && line[0] != ' ' }
	for len(lines) > 0 {
		line := lines[0]
		for lines = lines[1:]; isProse(line) && len(lines) > 0 && isProse(lines[0]); lines = lines[1:] {
			line += " " + lines[0]
		}
		switch indent := len(line) - len(strings.TrimLeft(line, " ")); {
		case len(line) <= s.width:
			s.lines = append(s.lines, line)
		case indent == 0:
			s.paragraph("", 0, line)
		default:
			s.paragraph(line[:indent], indent+4, line)
		}
	}
}

func (s *sheet) section(title string, items []Field) {
	if len(items) > 0 {
		s.heading(title)
		s.list(items)
	}
}

func (a Argument) item() Field {
	item := Field{a.Name, a.Doc}
	if a.Default != "" {
		item.Name += " = " + a.Default
	}
	if a.Unit != "" {
		item.Doc = "[" + a.Unit + "] " + item.Doc
	}
	if a.Required() {
		item.Doc += " (required)"
	}
	return item
}
