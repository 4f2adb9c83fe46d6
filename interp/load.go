package interp

import (
	"fmt"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"go.starlark.net/starlark"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/interp/internal/store"
	"github.com/cordon-sim/cordon/scripts"
	"github.com/cordon-sim/cordon/sim/suggest"
)

const (
	libraryPrefix = "@cordon/"
	libraryFolder = "lib"
)

// module is the text of a script or of a file that it loads.
type module struct {
	name   string // as messages show it
	dir    string // what its own loads are relative to
	source []byte
}

// load runs a module once. A failure is not cached, so that the user can mend
// the file and try again at the prompt.
func (s *Session) load(h *host.Host, from module, name string) (starlark.StringDict, error) {
	if values, ok := s.options.Modules[name]; ok {
		return values, nil
	}
	m, err := s.find(from, name)
	if err != nil {
		return nil, err
	}
	if values, ok := s.modules[m.name]; ok {
		return values, nil
	}
	if err := refuseCycle(s.loading, m); err != nil {
		return nil, err
	}
	globals := store.NewGlobals(s.builtins)
	if err := s.execute(h, m, globals); err != nil {
		return nil, err
	}
	s.modules[m.name] = globals.Assigned()
	return s.modules[m.name], nil
}

func refuseCycle(loading []string, m module) error {
	if i := slices.IndexFunc(loading, func(name string) bool { return filepath.Clean(name) == filepath.Clean(m.name) }); i >= 0 {
		return fmt.Errorf("the loads form a cycle: %s -> %s", strings.Join(loading[i:], " -> "), m.name)
	}
	return nil
}

func (s *Session) open(path string) (file fs.File, name string, err error) {
	return s.intercepted(path, s.folders.Open)
}

func (s *Session) intercepted(path string, open func(string) (fs.File, string, error)) (file fs.File, name string, err error) {
	if s.options.Intercept != nil {
		return s.options.Intercept(path, open)
	}
	return open(path)
}

// find reads the module that from calls name.
func (s *Session) find(from module, name string) (module, error) {
	if !strings.HasPrefix(name, "@") && !filepath.IsAbs(name) {
		name = path.Join(from.dir, name)
	}
	open := s.folders.Open
	if strings.HasPrefix(name, "@") {
		open = openInLibrary
	}
	file, found, err := s.intercepted(name, open)
	if err != nil {
		return module{}, err
	}
	defer file.Close()
	source, err := io.ReadAll(file)
	return module{name: found, dir: path.Dir(filepath.ToSlash(name)), source: source}, err
}

func openInLibrary(name string) (fs.File, string, error) {
	if inside, ok := strings.CutPrefix(name, libraryPrefix); ok && path.Ext(inside) != "" {
		if file, err := scripts.Files.Open(libraryFolder + "/" + inside); err == nil {
			return file, name, nil
		}
	}
	entries, err := fs.ReadDir(scripts.Files, libraryFolder)
	if err != nil {
		return nil, "", err
	}
	var choices []string
	for _, entry := range entries {
		choices = append(choices, libraryPrefix+entry.Name())
	}
	return nil, "", suggest.Unknown("library file", name, choices)
}
