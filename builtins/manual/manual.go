// Package manual is the one source of help(), cordon doc, completion and the
// reference, and lays its pages out for each.
package manual

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cordon-sim/cordon/sim/suggest"
)

// Manual is a list of topics, in the order for reading.
type Manual []Topic

// Topic is a group of pages.
type Topic struct {
	Title string
	Pages []*Page
}

// Page describes a function, a type of value, or a function and the type of the
// same name that it makes.
type Page struct {
	// Name has the type or module before a dot, if the page is about a member.
	Name string
	// Signature is empty unless the subject can be called.
	Signature string
	// Doc is one paragraph, or else is laid out already.
	Doc       string
	Arguments []Argument
	Fields    []Field
	Methods   []*Page
	Example   string
}

// Argument is a parameter of a function. Without a default it is required.
type Argument struct {
	Name, Default, Unit, Doc string
	// Choices are strings that it accepts, though maybe not all.
	Choices []string
}

// Field is an attribute that needs no page of its own, or several with commas
// between their names.
type Field struct{ Name, Doc string }

// Pages lists every page, each followed by those of its methods.
func (m Manual) Pages() (pages []*Page) {
	for _, topic := range m {
		for _, page := range topic.Pages {
			pages = append(append(pages, page), page.Methods...)
		}
	}
	return pages
}

// Page returns the page with exactly that name, or nil.
func (m Manual) Page(name string) *Page {
	for _, page := range m.Pages() {
		if page.Name == name {
			return page
		}
	}
	return nil
}

// Find also finds a member by its own name, and gives the page that a field is
// on. Its error suggests the nearest name.
func (m Manual) Find(name string) (*Page, error) {
	if page := m.Page(name); page != nil {
		return page, nil
	}
	var names []string
	for _, page := range m.Pages() {
		if names = append(names, page.Name); page.ShortName() == name {
			return page, nil
		}
	}
	for _, page := range m.Pages() {
		if names = append(names, page.Members()...); page.Covers(strings.TrimPrefix(name, page.Name+".")) {
			return page, nil
		}
	}
	if _, ok := suggest.Nearest(name, names); ok {
		return nil, suggest.Unknown("name", name, names)
	}
	return nil, fmt.Errorf("there is no help on %q; help() and cordon doc list the names", name)
}

// ShortName is the name without its type or module.
func (p *Page) ShortName() string { return p.Name[strings.LastIndexByte(p.Name, '.')+1:] }

// Members lists the names of the fields and methods.
func (p *Page) Members() (names []string) {
	for _, field := range p.Fields {
		names = append(names, strings.Split(field.Name, ", ")...)
	}
	for _, method := range p.Methods {
		names = append(names, method.ShortName())
	}
	return names
}

// Covers reports whether the page has a field or method of that name.
func (p *Page) Covers(member string) bool { return slices.Contains(p.Members(), member) }

// Summary is the first sentence.
func (p *Page) Summary() string {
	paragraph, _, _ := strings.Cut(p.Doc, "\n\n")
	sentence, _, _ := strings.Cut(strings.Join(strings.Fields(paragraph), " "), ". ")
	return strings.TrimSuffix(sentence, ".")
}

// Required reports whether a call must give the argument.
func (a Argument) Required() bool { return a.Default == "" && !a.Collects() }

// Collects reports whether it is a * or ** parameter.
func (a Argument) Collects() bool { return strings.HasPrefix(a.Name, "*") }
