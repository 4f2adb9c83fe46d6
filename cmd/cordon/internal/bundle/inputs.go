package bundle

import (
	"bytes"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/cordon-sim/cordon/scripts"
)

type opener = func(path string) (file fs.File, name string, err error)

func (b *Bundle) input(key string) (content []byte, ok bool) {
	i := slices.IndexFunc(b.Inputs, func(f File) bool { return f.Path == key })
	if i < 0 {
		return nil, false
	}
	return b.members[b.Inputs[i].Member], true
}

// Source is the text of the script.
func (b *Bundle) Source() []byte {
	source, _ := b.input(b.Script)
	return source
}

// Open serves as interp.Options.Intercept, and never turns to the disk.
func (b *Bundle) Open(asked string, _ opener) (fs.File, string, error) {
	key := keyOf(asked)
	content, ok := b.input(key)
	if !ok {
		return nil, "", fmt.Errorf("%q is not in the bundle, which has only what the script read when it was packed; ask for a bundle that was packed with these settings", asked)
	}
	return memoryFile{bytes.NewReader(content), key}, key, nil
}

// ForeignLibrary lists the bundle's library files that are not those of this program.
func (b *Bundle) ForeignLibrary() (paths []string) {
	for _, input := range b.Inputs {
		if name, ok := strings.CutPrefix(input.Path, libraryPrefix); ok {
			if own, err := fs.ReadFile(scripts.Files, "lib/"+name); err != nil || digestOf(own) != input.SHA256 {
				paths = append(paths, input.Path)
			}
		}
	}
	return paths
}

// memoryFile is a fs.File, and its own fs.FileInfo.
type memoryFile struct {
	*bytes.Reader
	path string
}

func (f memoryFile) Stat() (fs.FileInfo, error) { return f, nil }
func (f memoryFile) Name() string               { return path.Base(f.path) }
func (memoryFile) Close() error                 { return nil }
func (memoryFile) Mode() fs.FileMode            { return 0o444 }
func (memoryFile) ModTime() time.Time           { return time.Time{} }
func (memoryFile) IsDir() bool                  { return false }
func (memoryFile) Sys() any                     { return nil }
