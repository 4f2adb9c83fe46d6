package files

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Output is the one folder that a script may write to.
type Output struct {
	// Dir is made when it is first needed. If it is "", nothing may be written.
	Dir string
	// Discard checks each path as usual, but keeps nothing, and needs no Dir.
	Discard bool
}

// Create makes the file that a script calls path, and any folders above it.
// Others see either the whole new file or whatever was there before.
func (o Output) Create(path string, write func(io.Writer) error) error {
	name := filepath.FromSlash(path)
	switch {
	case o.Dir == "" && !o.Discard:
		return fmt.Errorf("cannot write %q: a script may write only to the folder named with --out; add --out DIR", path)
	case path == "" || os.IsPathSeparator(name[len(name)-1]) || filepath.Clean(name) == ".":
		return fmt.Errorf("cannot write %q: want the name of a file", path)
	case !filepath.IsLocal(name):
		return fmt.Errorf("%q is outside the folder that the script may write to; give a path relative to --out", path)
	case o.Discard:
		return write(io.Discard)
	}
	if err := o.create(filepath.Clean(name), write); err != nil {
		return fmt.Errorf("cannot write %q in %s: %w", path, describe(o.Dir), withoutPath(err))
	}
	return nil
}

func (o Output) create(name string, write func(io.Writer) error) error {
	if err := os.MkdirAll(o.Dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(o.Dir)
	if err != nil {
		return err
	}
	defer root.Close()
	if info, err := root.Lstat(name); err == nil && !info.Mode().IsRegular() {
		return errNotRegular
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	draft := draftPrefix(os.Getpid()) + rand.Text() + ".tmp"
	file, err := root.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer root.Remove(draft) //nolint:errcheck // After the rename there is nothing to remove.
	if err := fill(file, write); err != nil {
		return err
	}
	if err := root.MkdirAll(filepath.Dir(name), 0o777); err != nil {
		return err
	}
	return root.Rename(draft, name)
}

// RemoveDrafts removes the unfinished files of a process that was killed.
func (o Output) RemoveDrafts(pid int) {
	entries, _ := os.ReadDir(o.Dir) // Without a folder there are no drafts.
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), draftPrefix(pid)) {
			_ = os.Remove(filepath.Join(o.Dir, entry.Name()))
		}
	}
}

func draftPrefix(pid int) string { return fmt.Sprintf(".cordon-%d-", pid) }

// fill closes file.
func fill(file *os.File, write func(io.Writer) error) (err error) {
	defer func() { err = errors.Join(err, file.Close()) }()
	buffered := bufio.NewWriter(file)
	if err := write(buffered); err != nil {
		return err
	}
	if err := buffered.Flush(); err != nil {
		return err
	}
	return file.Sync()
}
