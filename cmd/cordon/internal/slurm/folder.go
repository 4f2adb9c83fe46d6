package slurm

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/gob"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/cordon-sim/cordon/cmd/cordon/internal/rundir"
)

// Folder is where one command and its tasks leave things for each other. Its last
// element is the name of all its jobs.
type Folder string

// batchFile is there from just before the first job is sent.
const batchFile = "task.sh"

// NewFolder makes a folder in a store.
func NewFolder(store string) (Folder, error) {
	path, err := filepath.Abs(filepath.Join(store, "slurm", "cordon-"+strings.ToLower(rand.Text()[:12])))
	if strings.Contains(path, `\`) {
		return "", errors.New("Slurm cannot write logs to a path with a backslash; name another folder")
	}
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err == nil {
		err = os.Mkdir(path, 0o700) // It holds copies of the user's data.
	}
	return Folder(path), err
}

func (f Folder) jobName() string { return filepath.Base(string(f)) }

func (f Folder) file(name string) string { return filepath.Join(string(f), name) }

// Close cancels whatever jobs are left, and removes the folder.
func (f Folder) Close() error {
	defer os.RemoveAll(string(f))
	if _, err := os.Stat(f.file(batchFile)); err != nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	if _, err := call(ctx, "scancel", "--name="+f.jobName()); err != nil {
		return fmt.Errorf("%w; jobs may be left, so run scancel --name=%s", err, f.jobName())
	}
	return nil
}

func (f Folder) write(name string, data []byte) error {
	if err := rundir.WriteWhole(f.file(name), string(f), data); err != nil {
		return fmt.Errorf("cannot write to the store: %w", err)
	}
	return nil
}

func (f Folder) save(name string, value any) error {
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(value); err != nil {
		return err
	}
	return f.write(name, data.Bytes())
}

func (f Folder) load(name string, value any) error {
	data, err := os.ReadFile(f.file(name))
	if err != nil {
		return err
	}
	return gob.NewDecoder(bytes.NewReader(data)).Decode(value)
}
