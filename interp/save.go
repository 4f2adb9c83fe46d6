package interp

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/cordon-sim/cordon/interp/internal/files"
)

const (
	saveCommand = "%save"
	replaceFlag = "-f"
)

// save obeys %save. Only the person at the terminal can ask for it, which is why
// it may write outside the output folder.
func (s *Session) save(command string) error {
	verb, path, _ := strings.Cut(strings.TrimSpace(command), " ")
	path, replace := strings.CutPrefix(strings.TrimSpace(path)+" ", replaceFlag+" ")
	path = strings.Trim(path, `"' `)
	if verb != saveCommand || path == "" {
		return errors.New("the prompt has one command: " + saveCommand + " FILE writes the entries that succeeded as a script")
	}
	if filepath.Ext(path) == "" {
		path += ".star"
	}
	if !filepath.IsLocal(path) {
		return fmt.Errorf("cannot save as %s: give a path inside the working directory", path)
	}
	if _, err := os.Lstat(path); err == nil && !replace {
		return fmt.Errorf("%s exists; to replace it, write %s %s %s", path, saveCommand, replaceFlag, path)
	}
	script := strings.TrimRight(s.typed.Script(), "\n")
	if script == "" {
		return errors.New("there is nothing to save yet")
	}
	err := files.Output{Dir: "."}.Create(path, func(w io.Writer) error {
		_, err := fmt.Fprintln(w, script)
		return err
	})
	if err == nil {
		_, err = fmt.Fprintf(s.console, "Saved. To run it: cordon run %s\n", path)
	}
	return err
}
