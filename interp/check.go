package interp

import (
	"cmp"
	"fmt"
	"slices"

	"go.starlark.net/resolve"
	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/interp/internal/dialect"
	"github.com/cordon-sim/cordon/sim/suggest"
)

// Check returns the faults that can be found in a script and in the files that it
// loads without running any of them: syntax errors, unknown names, loads that
// fail and misspelt keywords.
func (s *Session) Check(name string, source []byte) []*Error {
	c := checker{session: s, done: map[string]checked{}}
	c.check(module{name: name, source: source})
	return c.faults
}

type checker struct {
	session *Session
	done    map[string]checked // by file name
	loading []string
	faults  []*Error
}

type checked struct {
	dialect.Interface
	mayDefine func(name string) bool
}

func (c *checker) check(m module) checked {
	if result, ok := c.done[m.name]; ok {
		return result
	}
	c.session.sources[m.name] = m.source
	c.loading = append(c.loading, m.name)
	defer func() { c.loading = c.loading[:len(c.loading)-1] }()

	draft := dialect.ParseDraft(m.name, m.source)
	var faults resolve.ErrorList
	for _, fault := range draft.Faults {
		faults = append(faults, resolve.Error{Pos: fault.Pos, Msg: syntaxMessage(fault)})
	}
	loaded := map[string]dialect.Interface{}
	for _, load := range draft.Loads() {
		other, err := c.load(m, load.ModuleName())
		if err != nil {
			faults = append(faults, resolve.Error{Pos: load.Module.TokenPos, Msg: fmt.Sprintf("cannot load %s: %v", load.ModuleName(), err)})
			continue
		}
		loaded[load.ModuleName()] = other.Interface
		faults = append(faults, other.lacks(load)...)
	}
	offered, found := draft.Check(c.session.builtins, loaded)
	c.report(append(faults, found...))
	c.done[m.name] = checked{offered, draft.MayDefine}
	return c.done[m.name]
}

func (c *checker) load(from module, name string) (checked, error) {
	if values, ok := c.session.options.Modules[name]; ok {
		return checked{mayDefine: values.Has}, nil
	}
	m, err := c.session.find(from, name)
	if err == nil {
		err = refuseCycle(c.loading, m)
	}
	if err != nil {
		return checked{}, err
	}
	return c.check(m), nil
}

func (c checked) lacks(load *syntax.LoadStmt) (faults resolve.ErrorList) {
	for _, id := range load.From {
		if !slices.Contains(c.Names, id.Name) && !c.mayDefine(id.Name) {
			faults = append(faults, resolve.Error{Pos: id.NamePos, Msg: fmt.Sprintf("%s: %v", load.ModuleName(), suggest.Unknown("name", id.Name, c.Names))})
		}
	}
	return faults
}

// report adds the faults of one file, from the top down.
func (c *checker) report(faults resolve.ErrorList) {
	slices.SortStableFunc(faults, func(a, b resolve.Error) int {
		return cmp.Or(cmp.Compare(a.Pos.Line, b.Pos.Line), cmp.Compare(a.Pos.Col, b.Pos.Col))
	})
	stack := make(starlark.CallStack, len(faults))
	for i, fault := range faults {
		stack[len(stack)-1-i].Pos = fault.Pos
	}
	for i, frame := range c.session.frames(stack) {
		c.faults = append(c.faults, &Error{Message: faults[i].Msg, Frames: []Frame{frame}})
	}
}
