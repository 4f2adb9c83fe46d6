package manual

import (
	"fmt"
	"strings"
)

var markup = strings.NewReplacer(`\`, `\\`, "|", `\|`, "*", `\*`, "<", `\<`)

// Markdown is the whole manual as one document, without its title.
func (m Manual) Markdown() string {
	var text strings.Builder
	text.WriteString("| Topic | Names |\n|---|---|\n")
	for _, topic := range m {
		var links []string
		for _, page := range topic.Pages {
			links = append(links, fmt.Sprintf("[`%s`](#%s)", page.Name, strings.ToLower(page.Name)))
		}
		fmt.Fprintf(&text, "| %s | %s |\n", topic.Title, strings.Join(links, " "))
	}
	for _, topic := range m {
		fmt.Fprintf(&text, "\n## %s\n", topic.Title)
		for _, page := range topic.Pages {
			page.markdown(&text, "###")
		}
	}
	return text.String()
}

func (p *Page) markdown(text *strings.Builder, level string) {
	fmt.Fprintf(text, "\n%s %s\n", level, p.Name)
	if p.Signature != "" {
		fmt.Fprintf(text, "\n%s\n", inline(p.Signature))
	}
	if strings.Contains(p.Doc, "\n") {
		fmt.Fprintf(text, "\n```\n%s\n```\n", p.Doc)
	} else if p.Doc != "" {
		fmt.Fprintf(text, "\n%s\n", markup.Replace(p.Doc))
	}
	if len(p.Arguments) > 0 {
		text.WriteString("\n| Argument | Default | Unit | Meaning |\n|---|---|---|---|\n")
	}
	for _, a := range p.Arguments {
		value := inline(a.Default)
		if a.Required() {
			value = "required"
		}
		fmt.Fprintf(text, "| `%s` | %s | %s | %s |\n", a.Name, value, a.Unit, markup.Replace(a.Doc))
	}
	if len(p.Fields) > 0 {
		text.WriteString("\n| Name | Meaning |\n|---|---|\n")
	}
	for _, field := range p.Fields {
		fmt.Fprintf(text, "| `%s` | %s |\n", field.Name, markup.Replace(field.Doc))
	}
	if p.Example != "" {
		example := newSheet(widest)
		example.code("", p.Example)
		fmt.Fprintf(text, "\n```python\n%s```\n", example)
	}
	for _, method := range p.Methods {
		method.markdown(text, level+"#")
	}
}

func inline(code string) string {
	if code == "" {
		return ""
	}
	return "`" + strings.Join(strings.Fields(code), " ") + "`"
}
