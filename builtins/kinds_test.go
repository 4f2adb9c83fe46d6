package builtins

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/internal/basics"
)

// specimens has a value of each type that has attributes.
const specimens = `
s = scenario(population(size = 100), days = 2)
values = [io_table(), s, s.population, s.start, policy("p", close("school")), run(s), simulation(s), simulation(s).today, table({"a": [1]}), table({"a": [1]})[0]]
`

func specimenValues(t *testing.T) []starlark.Value {
	t.Helper()
	thread := &starlark.Thread{}
	h := &host.Host{Context: context.Background(), Out: io.Discard, Jobs: 1, Warn: func(string) {}, Progress: func(string, int, int) {}}
	h.Attach(thread)
	globals, err := starlark.ExecFileOptions(&syntax.FileOptions{}, thread, "specimens", specimens, Predeclared())
	if err != nil {
		t.Fatal(err)
	}
	return slices.Collect(globals["values"].(*starlark.List).Elements())
}

func TestEveryTypeWithAttributesHasASpecimen(t *testing.T) {
	var have []string
	for _, value := range specimenValues(t) {
		have = append(have, strings.TrimPrefix(path.Ext(fmt.Sprintf("%T", value)), "."))
	}
	declares := regexp.MustCompile(`func \((?:\w+ )?\*?(\w+)[^)]*\) AttrNames\(`)
	err := fs.WalkDir(os.DirFS("."), ".", func(file string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(file) != ".go" {
			return err
		}
		source, err := os.ReadFile(file)
		for _, match := range declares.FindAllStringSubmatch(string(source), -1) {
			if !slices.Contains(have, match[1]) {
				t.Errorf("%s: %s has attributes; add a kind to kinds.go, and a specimen to this test", file, match[1])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestEveryAttributeIsInTheManual(t *testing.T) {
	book, holders := Manual(), basics.Modules()
	for _, value := range specimenValues(t) {
		holders[value.Type()] = value
	}
	for name, value := range holders {
		page, holder := book.Page(name), value.(starlark.HasAttrs)
		if page == nil {
			t.Errorf("%s has no kind in kinds.go", name)
			continue
		}
		if name == "row" { // Its attributes are the user's columns.
			continue
		}
		have, documented := slices.Sorted(slices.Values(holder.AttrNames())), slices.Sorted(slices.Values(page.Members()))
		if !slices.Equal(have, documented) {
			t.Errorf("%s has\n%v\nbut kinds.go documents\n%v", name, have, documented)
		}
		for _, attribute := range have {
			member, _ := holder.Attr(attribute)
			if method, ok := member.(*starlark.Builtin); ok && method.Receiver() != nil && book.Page(name+"."+attribute) == nil {
				t.Errorf("%s.%s is a method, and needs a page of its own", name, attribute)
			}
		}
	}
}

func TestKeywordsAreKnownUnlessAnyGoes(t *testing.T) {
	for _, c := range []struct {
		lookUp     func(string) ([]string, bool)
		name, want string
	}{
		{Keywords, "run", "[scenario runs seed] true"},
		{Keywords, "policy", "[name] true"},
		{Keywords, "struct", "[] false"},
		{Keywords, "step", "[] false"},
		{MethodKeywords, "step", "[days] true"},
		{MethodKeywords, "append", "[] false"},
	} {
		if got := fmt.Sprint(c.lookUp(c.name)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}
