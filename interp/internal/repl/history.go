package repl

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/peterh/liner"
)

// history appends each line to a file as it is typed, so that neither a crash
// nor a second prompt loses any. The prompt works without the file too.
type history struct {
	editor *liner.State
	file   *os.File
}

func openHistory(path string, editor *liner.State) *history {
	h := &history{editor: editor}
	if path == "" || os.MkdirAll(filepath.Dir(path), 0o700) != nil {
		return h
	}
	saved, _ := os.ReadFile(path)
	lines := strings.FieldsFunc(string(saved), func(r rune) bool { return r == '\n' })
	if len(lines) > 2*liner.HistoryLimit {
		lines = lines[len(lines)-liner.HistoryLimit:]
		_ = os.WriteFile(path, []byte(strings.Join(lines, "\n")+"\n"), 0o600)
	}
	for _, line := range lines {
		editor.AppendHistory(hideTabs(line))
	}
	h.file, _ = os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	return h
}

func (h *history) add(line string) {
	h.editor.AppendHistory(hideTabs(line))
	if h.file != nil {
		fmt.Fprintln(h.file, line)
	}
}

func (h *history) close() {
	if h.file != nil {
		h.file.Close()
	}
}
