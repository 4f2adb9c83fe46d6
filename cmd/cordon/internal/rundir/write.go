package rundir

import (
	"cmp"
	"crypto/rand"
	"os"
	"path/filepath"
)

const draftSuffix = ".cordon-draft"

// WriteWhole writes a file by way of a draft in another folder of the same file
// system. Others see all of the new file, or whatever was there before.
func WriteWhole(name, drafts string, data []byte) error {
	draft := filepath.Join(drafts, rand.Text()+draftSuffix)
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	// A network file system may report a full disk only at the last step.
	if err = cmp.Or(err, file.Sync(), file.Close()); err == nil {
		err = os.Rename(draft, name)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}
