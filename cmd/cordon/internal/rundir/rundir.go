// Package rundir is the folder of --store. An entry is a file that appears whole
// or not at all, and writers of one key write the same run. So processes on many
// machines can share a folder without locks.
package rundir

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/cordon-sim/cordon/builtins/host"
	"github.com/cordon-sim/cordon/sim/digest"
)

// Format is the version of the layout of a store.
const Format = 1

const (
	formatFile = "FORMAT"
	formatLine = "cordon store %d\n"
	// abandoned is the age from which a draft must be that of a killed process.
	abandoned = 24 * time.Hour
)

// Dir is a host.Entries.
type Dir struct{ path string }

// Open opens a store, and makes it if need be.
func Open(path string) (*Dir, error) {
	d := &Dir{path}
	text, err := os.ReadFile(filepath.Join(path, formatFile))
	if errors.Is(err, fs.ErrNotExist) {
		text = fmt.Appendf(nil, formatLine, Format)
		err = d.write(filepath.Join(path, formatFile), text)
	}
	if err != nil {
		return nil, withoutPath(err)
	}
	var found int
	if _, err := fmt.Sscanf(string(text), formatLine, &found); err != nil || found < 1 {
		return nil, fmt.Errorf("its file %s is not that of a store; name another folder or, if this is a store, delete that file", formatFile)
	}
	if found > Format {
		return nil, fmt.Errorf("the store has format %d, and this cordon knows only format %d; use a newer cordon, or another folder", found, Format)
	}
	d.removeOldDrafts()
	return d, nil
}

func (d *Dir) fileOf(key digest.Sum) string {
	name := key.String()
	return filepath.Join(d.path, "runs", name[:2], name[2:])
}

// Get implements host.Entries.
func (d *Dir) Get(key digest.Sum) ([]byte, error) {
	name := d.fileOf(key)
	sealed, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		// NFS remembers that a name was missing, until the folder above it is opened.
		for _, path := range []string{d.path, filepath.Dir(filepath.Dir(name)), filepath.Dir(name)} {
			if folder, err := os.Open(path); err == nil {
				folder.Close()
			}
		}
		sealed, err = os.ReadFile(name)
	}
	if errors.Is(err, syscall.ESTALE) { // Another machine has just replaced it.
		sealed, err = os.ReadFile(name)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the store: %w", err)
	}
	entry, ok := unseal(key, sealed)
	if !ok {
		return nil, fmt.Errorf("%s is %w", name, host.ErrDamaged)
	}
	return entry, nil
}

// Put implements host.Entries.
func (d *Dir) Put(key digest.Sum, entry []byte) error {
	if err := d.write(d.fileOf(key), seal(key, entry)); err != nil {
		return fmt.Errorf("cannot write to the store %s: %w; the runs in it are safe, so make room or mend that, and run the same command again",
			d.path, withoutPath(err))
	}
	return nil
}

func (d *Dir) drafts() string { return filepath.Join(d.path, "drafts") }

func (d *Dir) write(name string, data []byte) error {
	for _, folder := range []string{d.drafts(), filepath.Dir(name)} {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
	}
	return WriteWhole(name, d.drafts(), data)
}

func (d *Dir) removeOldDrafts() {
	drafts, _ := os.ReadDir(d.drafts()) // Without a folder there are none.
	for _, draft := range drafts {
		if info, err := draft.Info(); err == nil && filepath.Ext(draft.Name()) == draftSuffix && time.Since(info.ModTime()) > abandoned {
			_ = os.Remove(filepath.Join(d.drafts(), draft.Name()))
		}
	}
}

func withoutPath(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
