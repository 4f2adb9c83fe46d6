// Package files is the one door through which a script reaches the disk.
package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

var errNotRegular = errors.New("it is not a regular file")

// Folders are the folders that a script may read, in the order of search. The
// first is the script's own.
type Folders []string

// Open opens the file that a script calls name, and returns its path.
func (f Folders) Open(name string) (file fs.File, path string, err error) {
	var searched []string
	for _, folder := range f {
		local, ok := f.within(folder, filepath.FromSlash(name))
		if !ok {
			continue
		}
		file, err := openIn(folder, local)
		if err == nil {
			return file, filepath.Join(folder, local), nil
		}
		if !errors.Is(err, fs.ErrNotExist) {
			return nil, "", fmt.Errorf("cannot read %q in %s: %w", name, describe(folder), withoutPath(err))
		}
		searched = append(searched, describe(folder))
	}
	if len(searched) == 0 {
		return nil, "", fmt.Errorf("%q is outside the folders that the script may read; name its folder with --data", name)
	}
	return nil, "", fmt.Errorf("cannot find %q in %s; if it lies elsewhere, name its folder with --data", name, strings.Join(searched, " or "))
}

// within returns name relative to folder. An absolute path, or one that leaves
// the script's folder, will do if it ends up inside.
func (f Folders) within(folder, name string) (local string, ok bool) {
	if filepath.IsLocal(name) {
		return name, true
	}
	if !filepath.IsAbs(name) {
		name = filepath.Join(f[0], name)
	}
	base, baseErr := filepath.Abs(folder)
	target, targetErr := filepath.Abs(name)
	local, err := filepath.Rel(base, target)
	return local, errors.Join(baseErr, targetErr, err) == nil && filepath.IsLocal(local)
}

func openIn(folder, name string) (fs.File, error) {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer root.Close()
	// Opening a named pipe would block, so look first, and do not wait for one
	// that has taken the file's place since.
	if info, err := root.Stat(name); err != nil {
		return nil, err
	} else if !info.Mode().IsRegular() {
		return nil, errNotRegular
	}
	return root.OpenFile(name, os.O_RDONLY|syscall.O_NONBLOCK, 0)
}

// withoutPath drops the system's name for a file, as messages give the script's.
func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

func describe(folder string) string {
	if folder == "." {
		return "the working directory"
	}
	return folder
}
