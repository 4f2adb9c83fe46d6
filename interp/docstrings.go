package interp

import (
	"context"
	"fmt"
	"io/fs"
	"regexp"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/builtins/manual"
	"github.com/cordon-sim/cordon/interp/internal/complete"
	"github.com/cordon-sim/cordon/interp/internal/repl"
	"github.com/cordon-sim/cordon/scripts"
)

// libraryTopics has a topic for each file of the library. It loads them in a
// session of its own, so that asking for help changes nothing.
func libraryTopics() (topics []manual.Topic, err error) {
	s := New(Options{})
	err = s.guard(context.Background(), func(h *host.Host) error {
		for _, file := range libraryFiles() {
			values, err := s.load(h, module{}, file)
			if err != nil {
				return err
			}
			topics = append(topics, s.libraryTopic(file, values))
		}
		return nil
	})
	return topics, err
}

func libraryFiles() (names []string) {
	paths, _ := fs.Glob(scripts.Files, libraryFolder+"/*.star") // It fails only for a bad pattern.
	for _, path := range paths {
		names = append(names, libraryPrefix+strings.TrimPrefix(path, libraryFolder+"/"))
	}
	return names
}

func (s *Session) libraryTopic(file string, values starlark.StringDict) manual.Topic {
	topic := manual.Topic{Title: file}
	for _, name := range values.Keys() {
		if fn, ok := values[name].(*starlark.Function); ok && name[0] != '_' && fn.Position().Filename() == file {
			page := s.functionPage(fn)
			page.Example = fmt.Sprintf("load(%q, %q)", file, name)
			topic.Pages = append(topic.Pages, page)
		}
	}
	return topic
}

func (s *Session) functionPage(fn *starlark.Function) *manual.Page {
	return &manual.Page{Name: fn.Name(), Signature: s.signature(fn), Doc: dedent(fn.Doc())}
}

var header = regexp.MustCompile(`(?s)^\s*def\s+(.*\))\s*:`)

// signature quotes the source, where defaults still have their names.
func (s *Session) signature(fn *starlark.Function) string {
	at := fn.Position()
	lines := strings.SplitN(string(s.sources[at.Filename()]), "\n", int(at.Line))
	if len(lines) > 0 && fn.Name() != "lambda" {
		if match := header.FindStringSubmatch(repl.FirstStatement(lines[len(lines)-1])); match != nil {
			return match[1]
		}
	}
	return fn.Name() + "(" + strings.Join(complete.Keywords(fn), ", ") + ")"
}

// dedent removes the margin that a docstring has from standing in a function.
func dedent(doc string) string {
	lines := strings.Split(doc, "\n")
	margin := len(doc)
	for _, line := range lines[1:] {
		if text := strings.TrimLeft(line, " \t"); text != "" {
			margin = min(margin, len(line)-len(text))
		}
	}
	for i, line := range lines[1:] {
		lines[i+1] = line[min(margin, len(line)):]
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
