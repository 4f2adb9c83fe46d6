package complete

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/manual"
)

// Keywords lists the parameters of fn that a caller may name.
func Keywords(fn *starlark.Function) (names []string) {
	count := fn.NumParams()
	for _, collects := range []bool{fn.HasVarargs(), fn.HasKwargs()} {
		if collects {
			count--
		}
	}
	for i := range count {
		if name, _ := fn.Param(i); !strings.Contains(name, "$") { // The dialect adds some of its own.
			names = append(names, name)
		}
	}
	return names
}

// argumentsOf lists what the function before a bracket takes.
func (s Scope) argumentsOf(call bracket) (arguments []manual.Argument) {
	var page *manual.Page
	switch fn := s.valueAtEnd(call.before).(type) {
	case *starlark.Function:
		for _, name := range Keywords(fn) {
			arguments = append(arguments, manual.Argument{Name: name})
		}
	case *starlark.Builtin:
		if fn.Receiver() != nil {
			page = s.Manual.Page(fn.Receiver().Type() + "." + fn.Name())
		} else if !strings.HasSuffix(call.before, "."+fn.Name()) { // math.gamma is not gamma
			page = s.Manual.Page(fn.Name())
		}
	case nil: // As in scenario(...).replace(, the name alone has to do.
		if method := wordAtEnd.FindString(call.before); strings.HasSuffix(call.before, "."+method) {
			page, _ = s.Manual.Find(method)
		}
	}
	if page != nil {
		return page.Arguments
	}
	return arguments
}

// unusedKeywords lists what may yet be named in a call.
func (s Scope) unusedKeywords(call bracket) (words []string) {
	arguments, given := s.argumentsOf(call), call.items[:len(call.items)-1]
	positional := 0
	for positional < min(len(given), len(arguments)) && keywordOf(given[positional]) == "" && !arguments[positional].Collects() {
		positional++
	}
	for _, argument := range arguments[positional:] {
		if !argument.Collects() && !slices.ContainsFunc(given, func(item string) bool { return keywordOf(item) == argument.Name }) {
			words = append(words, argument.Name+" = ")
		}
	}
	return words
}

// choices lists the strings that suit the argument being typed.
func (s Scope) choices(call bracket) []string {
	switch wordAtEnd.FindString(call.before) {
	case "load":
		return s.loadable(call)
	case "help":
		return pageNames(slices.Concat(s.Manual, s.Library()).Pages())
	}
	keyword := keywordOf(call.last())
	for i, argument := range s.argumentsOf(call) {
		if argument.Name == keyword || keyword == "" && i == len(call.items)-1 {
			return argument.Choices
		}
	}
	return nil
}

// loadable lists the library's files, and then the functions of the chosen one.
func (s Scope) loadable(call bracket) (words []string) {
	for _, file := range s.Library() {
		if len(call.items) == 1 {
			words = append(words, file.Title)
		} else if strings.Trim(call.items[0], " \n\"'") == file.Title {
			return pageNames(file.Pages)
		}
	}
	return words
}

func pageNames(pages []*manual.Page) (names []string) {
	for _, page := range pages {
		names = append(names, page.Name)
	}
	return names
}
