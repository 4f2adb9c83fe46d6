package builtins

import (
	"regexp"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/builtins/internal/call"
	"github.com/cordon-sim/cordon/builtins/manual"
	"github.com/cordon-sim/cordon/sim/contact"
	"github.com/cordon-sim/cordon/sim/ledger"
)

// Manual describes every builtin, type and module.
func Manual() manual.Manual {
	var book manual.Manual
	for _, topic := range topics() {
		pages := each(topic.builtins, pageOf)
		for _, k := range topic.kinds {
			i := slices.IndexFunc(pages, func(page *manual.Page) bool { return page.Name == k.name })
			if i < 0 {
				i, pages = len(pages), append(pages, &manual.Page{Name: k.name, Doc: k.doc, Example: k.example})
			}
			pages[i].Fields, pages[i].Methods = k.fields, each(k.methods, k.methodPage)
		}
		book = append(book, manual.Topic{Title: topic.title, Pages: pages})
	}
	return book
}

func (k kind) methodPage(method *call.Builtin) *manual.Page {
	named := *method
	named.Name = k.name + "." + strings.TrimPrefix(method.Name, k.name+".")
	return pageOf(&named)
}

func pageOf(builtin *call.Builtin) *manual.Page {
	names := each(builtin.Params, func(p call.Param) string { return p.Name })
	return &manual.Page{
		Name:      builtin.Name,
		Signature: builtin.Name + "(" + strings.Join(names, ", ") + ")",
		Doc:       builtin.Doc,
		Example:   builtin.Example,
		Arguments: each(builtin.Params, func(p call.Param) manual.Argument {
			return manual.Argument{Name: p.Name, Default: p.Default, Unit: p.Unit, Doc: p.Doc, Choices: choicesFor(p)}
		}),
	}
}

var quotedWord = regexp.MustCompile(`"([a-z_]+)"`)

// choicesFor takes the words that a parameter's default and text put in quotes,
// so that completion offers what help shows.
func choicesFor(p call.Param) (choices []string) {
	switch p.Name {
	case "series":
		return ledger.HealthNames()
	case "setting":
		return contact.Settings()
	}
	if !strings.HasPrefix(p.Default, `"`) {
		p.Default = ""
	}
	for _, match := range quotedWord.FindAllStringSubmatch(p.Default+" "+p.Doc, -1) {
		choices = append(choices, match[1])
	}
	return choices
}
