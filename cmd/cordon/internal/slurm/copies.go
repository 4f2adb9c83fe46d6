package slurm

import (
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
)

// Copies give the command and its tasks the same bytes for each file, so the user
// can edit it while they queue. Only the script's own saving begins a new copy.
type Copies struct {
	folder Folder
	mutex  sync.Mutex
	// saves counts by a file's last element, as it is read and written from different folders.
	saves map[string]int
	// names has what messages call the original of each copy.
	names map[string]string
}

// Copies returns the copies for one replay of the script.
func (f Folder) Copies() *Copies {
	return &Copies{folder: f, saves: map[string]int{}, names: map[string]string{}}
}

// Saved serves as interp.Options.Tee.
func (c *Copies) Saved(path string) io.Writer {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.saves[filepath.Base(path)]++
	return io.Discard
}

func (c *Copies) copyOf(path string) string {
	return fmt.Sprintf("file-%x-%d", sha256.Sum256([]byte(path)), c.saves[filepath.Base(path)])
}

type opener = func(path string) (file fs.File, name string, err error)

// OpenForCommand opens the copy of a file, and makes it first if need be.
func (c *Copies) OpenForCommand(path string, open opener) (fs.File, string, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	copied := c.copyOf(path)
	if _, made := c.names[copied]; !made {
		original, name, err := open(path)
		if err != nil {
			return nil, "", err
		}
		defer original.Close()
		data, err := io.ReadAll(original)
		if err == nil {
			err = c.folder.write(copied, data)
		}
		if err != nil {
			return nil, "", err
		}
		c.names[copied] = name
	}
	file, err := os.Open(c.folder.file(copied))
	return file, c.names[copied], err
}

// OpenForTask opens the copy of a file, or the original if the command has not read it.
func (c *Copies) OpenForTask(path string, open opener) (fs.File, string, error) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if file, err := os.Open(c.folder.file(c.copyOf(path))); err == nil {
		return file, path, nil
	}
	return open(path)
}
